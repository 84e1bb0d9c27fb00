import { text } from "../../diagnostics/diagnostic.js";
import { wordingOf } from "../data/needs.js";
import { undecorated } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import { patternOf, servedTypes } from "../data/serving.js";
import { addModifier } from "../fixes/changes.js";
import { snippet, typeOf } from "../fixes/snippets.js";
import type { Encounter } from "../lower/rules/override.js";
import { type Evidence, type Guess, mentionOf } from "./guess.js";

/** DI216: an override has passed over a provider of its type, which may be the very thing that a test must not build. */
export function passedOverProviders(evidence: Evidence): Guess[] {
  const { encounters } = evidence.levels.history;
  const effective = new Set(encounters.filter(({ isReplaced }) => isReplaced).map(({ override }) => override.identity));
  return encounters
    .filter(({ isPassedOver, override }) => isPassedOver && !override.provider.source.open)
    .flatMap((each) => {
      const isIdle = each.override.eager && !effective.has(each.override.identity);
      return stillGiven(each, evidence) ?? (isIdle ? stillStarted(each, evidence) : undefined) ?? [];
    });
}

function stillGiven({ old, override }: Encounter, { matched }: Evidence): Guess | undefined {
  const { provider } = override;
  const use = matched.find(
    ({ supply }) =>
      supply.rule === "type" &&
      undecorated(supply.node).provider === old.provider &&
      servedTypes(provider).some(({ key }) => key === supply.asked.key),
  );
  if (!use) return undefined;
  const { consumer, slot, supply } = use;
  const wanted = wordingOf(supply.need);
  return {
    code: "DI216",
    consumer,
    need: slot,
    about: [patternOf(old.provider), patternOf(provider)],
    message: text`${describeNeed(consumer, slot)} still gets the real ${mentionOf(undecorated(supply.node))}, since ${provider.source.label} (${provider.place}) fits another provider better`,
    taken: { meant: "it is to stay real here" },
    other: {
      meant: `every ${wanted} is to be replaced`,
      line: addModifier(provider, snippet`.as<${typeOf(supply.need)}>()`),
    },
  };
}

function stillStarted({ old, override }: Encounter, { nodes }: Evidence): Guess | undefined {
  const { provider } = override;
  const node = old.eager ? nodes.find((each) => each.provider === old.provider) : undefined;
  const shared = servedTypes(provider).find(({ key }) => servedTypes(old.provider).some((type) => type.key === key));
  if (!node || !shared) return undefined;
  return {
    code: "DI216",
    consumer: node,
    place: provider.place,
    about: [patternOf(provider)],
    message: text`${provider.source.label} is built beside the real ${mentionOf(node)} and does not replace it, since nothing asks for ${shared.label}`,
    taken: { meant: "both are to be built" },
    other: { meant: "it is to replace that one", line: addModifier(provider, snippet`.as<${typeOf(shared)}>()`) },
  };
}
