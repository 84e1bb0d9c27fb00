import { text, type Text } from "../../diagnostics/diagnostic.js";
import { distinctBy } from "../../distinct-by.js";
import { quote } from "../data/code.js";
import { askedNamesOf, namesOf, plainNameOf, wantedBy, wordingOf } from "../data/needs.js";
import { describeLevel, describeScope, isNode, type Node } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import { isEverywhere } from "../data/sides.js";
import type { Source } from "../data/sources.js";
import { append } from "../data/traversal.js";
import type { Use } from "../data/uses.js";
import { addTo } from "../fixes/changes.js";
import { patternOf } from "../data/serving.js";
import { addingBound, inputEntry, inputNameFor, inputUse } from "../fixes/inputs.js";
import { snippet, typeOf } from "../fixes/snippets.js";
import { bind, type Evidence, type Guess, modifyNode, visibleTo } from "./guess.js";

/** DI202. */
export function leftEmpty(evidence: Evidence): Guess[] {
  const empty = evidence.uses.filter(
    ({ supply, isBound, slot, within }) =>
      supply.kind === "absent" && !isBound && !slot.isSpare && !within.some(({ kind }) => kind === "choice"),
  );
  const built = new Map<string, Node[]>();
  for (const node of empty.length > 0 ? evidence.nodes : []) {
    for (const { key } of node.provider || node.args ? [] : [node.source.type, ...node.source.inherits])
      append(built, key, node);
  }
  return empty.flatMap((use): Guess[] => {
    const { consumer, slot } = use;
    const doubt =
      providedElsewhere(use, built, evidence) ?? namesakeOfOtherType(use, evidence) ?? neverSet(use, evidence);
    if (!doubt) return [];
    const outcome = slot.hasDefault ? "keeps its default" : "is left empty";
    return [
      {
        code: "DI202",
        consumer,
        need: slot,
        about: doubt.about ?? [],
        message: text`${describeNeed(consumer, slot)} ${outcome}, ${doubt.reason}`,
        taken: { meant: "that is meant", line: bind(use, "absent()", evidence) },
        other: doubt.other,
      },
    ];
  });
}

interface Doubt {
  readonly reason: Text;
  readonly about?: readonly Source[];
  readonly other: Guess["other"];
}

function providedElsewhere(
  use: Use,
  built: ReadonlyMap<string, readonly Node[]>,
  evidence: Evidence,
): Doubt | undefined {
  const { levels, catalog } = evidence;
  const { consumer, slot, supply } = use;
  const isOther = ({ identity }: { identity: string }) => !isNode(consumer) || consumer.identity !== identity;
  const wanted = supply.need.shape.kind === "collection" ? [supply.need] : wantedBy(supply.need);
  for (const need of wanted.filter(({ type, isSpare }) => !type.nameOnly && !isSpare)) {
    const { type } = need;
    const wording = wordingOf(need);
    const meant = `it should get that ${wording}`;
    const isDirect = need === supply.need;
    const listed = levels.serving(type).map(({ listing }) => listing);
    // One list of strings says nothing of another.
    const [listing, second] = distinctBy(
      listed.filter((each) => isOther(each) && !(each.byNameOnly && catalog.isPlainValue(type))),
      ({ identity }) => identity,
    );
    if (listing) {
      const { provider, name = "", home } = listing;
      const isSeen = visibleTo(consumer, levels).includes(home) && isEverywhere(listing.sides);
      const line = isSeen
        ? !name
          ? text`bind ${slot.name} to it with .with`
          : isDirect && bind(use, snippet`use<${typeOf(need)}>(${quote(second ? "…" : name)})`, evidence)
        : text`list ${provider.source.label} (${provider.place}) where ${slot.name} sees it, or move the consumer to ${!isEverywhere(listing.sides) ? "that side of the when" : describeLevel(home)}`;
      return {
        about: [patternOf(provider)],
        reason: text`though the spec lists ${provider.source.label} (${provider.place})${provider.source.label === wording ? "" : `, which serves ${wording}`}`,
        other: {
          meant,
          line:
            line || text`give ${need.name} (${need.place}) the type Named<${wording}, ${quote(second ? "…" : name)}>`,
        },
      };
    }
    const nodes =
      need.named === undefined
        ? distinctBy((built.get(type.key) ?? []).filter(isOther), ({ identity }) => identity)
        : [];
    const [node] = nodes;
    if (!node) continue;
    const isAutowirable = catalog.classesFor(type).length === 1 && catalog.classesFor(type)[0]?.id === node.source.id;
    // Any class that extends EventEmitter is one, and nobody means it by that.
    if (!isAutowirable && catalog.isSubclass(node.source.type, type)) continue;
    const listIt = nodes.length === 1 ? modifyNode(node, "", evidence) : undefined;
    return {
      about: [node.source],
      reason: text`though ${describeScope(node.owner)} builds ${nodes.map(({ source }) => source.label).join(" and ")}`,
      other: {
        meant,
        line:
          (isDirect && isAutowirable && bind(use, snippet`use<${typeOf(need)}>()`, evidence)) ||
          listIt ||
          text`list the ${wording} that you mean`,
      },
    };
  }
  return undefined;
}

function namesakeOfOtherType({ consumer, supply: { need } }: Use, { levels, catalog }: Evidence): Doubt | undefined {
  const names = askedNamesOf(need);
  const listing = levels.all
    .flatMap((level) => names.flatMap((name) => levels.index(level).named(name)))
    .find(({ identity }) => !isNode(consumer) || consumer.identity !== identity);
  if (!listing) return undefined;
  const { provider, home } = listing;
  const { type, label } = patternOf(provider);
  const wording = wordingOf(need);
  const subject = text`${label} (${provider.place})`;
  if (catalog.isAssignable(type, need.type)) {
    const where = describeLevel(home);
    return {
      reason: text`though ${subject}, in ${where}, has its name`,
      other: {
        meant: "it should get that value",
        line: text`list ${label} where ${need.name} sees it, or move the consumer to ${where}`,
      },
    };
  }
  return {
    reason: text`though ${subject} has its name: that is a ${type.label}, not a ${wording}`,
    other: {
      meant: "it should get that value",
      line: text`give both the same type, or convert it in a provider of ${wording} with that name`,
    },
  };
}

function neverSet(use: Use, evidence: Evidence): Doubt | undefined {
  const { catalog, levels } = evidence;
  const { consumer, slot, supply, within } = use;
  const { need } = supply;
  const isOwnCode = isNode(consumer) && catalog.projectPathOf(slot.place.file) !== undefined;
  if (!isOwnCode || slot.hasDefault || slot.role === "rest" || within.some((each) => each.need.hasDefault))
    return undefined;
  const isPrimitive = catalog.isPrimitive(need.type);
  // `T | null` often means "none yet", unless there is a class that could be given.
  const isMeantEmpty =
    slot.omittable ||
    (slot.absent === "null" &&
      catalog.classesFor(need.type).every(({ type }) => type.key === consumer.source.type.key));
  if (!isPrimitive && isMeantEmpty) return undefined;
  const wording = wordingOf(need);
  const name = need.named ?? plainNameOf(need);
  const isFed = (other: Use) =>
    other.supply.kind === "absent" &&
    other.slot !== slot &&
    !other.isBound &&
    namesOf(other.slot).includes(name) &&
    catalog.isAssignable(need.type, other.slot.type);
  const fed = [
    ...new Set(
      (evidence.wanted.get(need.type.key) ?? []).filter(isFed).map((other) => describeNeed(other.consumer, other.slot)),
    ),
  ];
  const free = inputNameFor(need, consumer, levels);
  const adding = addTo(inputEntry(need, free), levels.container.scope);
  const feeding = fed.length > 0 ? text`${adding}, which would also feed ${fed.join(", ")}` : adding;
  const input = free === name ? feeding : addingBound(need, adding, bind(use, inputUse(need, free), evidence));
  const isAutowirable = !isPrimitive && catalog.classesFor(need.type).length === 1;
  return {
    reason: text`since nothing provides ${isPrimitive ? `${wording} named "${name}"` : wording}`,
    other: {
      meant: "it needs a value",
      line: (isAutowirable && bind(use, snippet`use<${typeOf(need)}>()`, evidence)) || input,
    },
  };
}
