// What an unused provider was probably listed for.
import { type Text, text } from "../../diagnostics/diagnostic.js";
import type { Catalog } from "../data/catalog.js";
import { quote } from "../data/code.js";
import { originalOf, type Provider } from "../data/entries.js";
import { askedNamesOf, type Need, wantedBy } from "../data/needs.js";
import { type Supply, undecorated } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import { givenNodes } from "../data/supplies.js";
import { freeNeeds, type Use } from "../data/uses.js";
import { addModifier, lostModifiers, servingAlso } from "../fixes/changes.js";
import { fits, patternOf, servedTypes } from "../data/serving.js";
import { compareNames } from "../match/faults/near-misses.js";
import type { Wiring } from "../wiring.js";

const actors =
  /migrat|seed|listener|consumer|subscriber|worker|processor|scheduler|cron|poller|watcher|daemon|bootstrap|^(init|setup|register|start|warm)/i;

/** The fix that puts the provider to that use, if one suggests itself. */
export function purposeOf(provider: Provider, uses: readonly Use[], wiring: Wiring): Text | undefined {
  const { catalog } = wiring.levels;
  const source = patternOf(provider);
  const canBeEager = !provider.source.open && "callee" in source.construction && provider.lifetime !== "unlisted";
  const eager = text`if it is listed for what it does, ${addModifier(provider, ".eager()")}`;
  if (canBeEager && source.type.form === "nothing") return eager;
  const [lost] = wiring.levels.history.yielded
    .filter(({ kept }) => kept.provider === originalOf(provider))
    .map(lostModifiers)
    .filter(Boolean);
  if (lost && !provider.discovered) return text`if it is one of what is discovered, ${addModifier(provider, lost)}`;
  if (provider.into && source.type.nameOnly)
    return text`a collection holds no ${source.type.label}, so list the whole array, as in value([…]).named(${quote(provider.into[0] ?? "")})`;
  if (provider.into) {
    const names = provider.into.map(quote).join(" or ");
    return text`give a parameter of its collection's type the name ${names}, or bind one with use<…[]>(${quote(provider.into[0] ?? "")})`;
  }
  const wanted = meantFor(provider, uses, wiring);
  if (wanted) return wanted;
  return canBeEager && (actors.test(source.name) || catalog.traitsOf(source).isActive) ? eager : undefined;
}

function meantFor(provider: Provider, uses: readonly Use[], { levels, scopes, nodes }: Wiring): Text | undefined {
  const { catalog } = levels;
  const { type } = patternOf(provider);
  const served = servedTypes(provider).map(({ key }) => key);
  const isDeclared = ({ supply }: Use) => Number(wantedBy(supply.need).some((need) => served.includes(need.type.key)));
  for (const { consumer, slot, supply, isBound } of uses.toSorted((a, b) => isDeclared(b) - isDeclared(a))) {
    const { need } = supply;
    const isOpen = supply.kind === "absent" || supply.kind === "collection";
    if (isBound || need.named !== undefined || (!isOpen && supply.kind !== "node")) continue;
    const meant = () => `if it is meant for ${describeNeed(consumer, slot)}`;
    if (provider.name !== undefined && supply.kind === "absent" && compareNames(provider.name, need.name).isClose) {
      return text`${meant()}, give both the same name and type`;
    }
    const isMember = need.shape.kind === "collection" && served.includes(need.shape.element.key);
    const joining = isMember ? joiningFix(provider, supply) : undefined;
    if (joining) return text`${meant()}, ${joining}`;
    const wanted = need.shape.kind === "collection" && isOpen ? need.shape.element : need.type;
    if (wanted.nameOnly || type.nameOnly || provider.source.open) continue;
    if (served.includes(wanted.key)) {
      // Another provider has won, or this one is out of the need's reach.
      if (provider.name !== undefined && !isOpen) continue;
      if (need.shape.kind === "collection" && need.shape.keys) return text`${meant()}, name it after its key`;
      return text`${meant()}, list it where that sees it first, or bind ${slot.name} to it with .with`;
    }
    const isUnclaimed =
      isOpen || (supply.kind === "node" && supply.rule === "autowire" && supply.node.source.type.key !== wanted.key);
    if (isUnclaimed && catalog.resembles(type, wanted)) {
      return text`${meant()}, ${addModifier(provider, servingAlso(provider, wanted, [...scopes, ...nodes]))}`;
    }
  }
  return undefined;
}

/** A whole array, or a named collection, keeps the other providers of its type out. */
function joiningFix(provider: Provider, supply: Supply): Text | undefined {
  const [given] = givenNodes([supply]).map(undecorated);
  if (!given?.provider) return undefined;
  if (supply.kind === "node") return addModifier(given.provider, ".spread()");
  const name = given.provider.into?.find((each) => askedNamesOf(supply.need).includes(each));
  return name === undefined ? undefined : addModifier(provider, `.into(${quote(name)})`);
}

/** The fix for a provider that only another unused one needs. */
export function waitingFor(provider: Provider, idle: readonly Provider[], catalog: Catalog): Text | undefined {
  const { type } = patternOf(provider);
  const served = provider.byNameOnly ? [] : servedTypes(provider).filter(({ nameOnly }) => !nameOnly);
  const isServed = (need: Need) =>
    (provider.name !== undefined && askedNamesOf(need).includes(provider.name) && fits(type, need.type, catalog)) ||
    (need.named === undefined && served.some(({ key }) => key === need.type.key));
  const isConsumer = (each: Provider) => freeNeeds(each, patternOf(each)).flatMap(wantedBy).some(isServed);
  const other = idle.find((each) => each !== provider && isConsumer(each));
  return other && text`see to ${other.source.label} (${other.place}) first, which needs it and is not used either`;
}
