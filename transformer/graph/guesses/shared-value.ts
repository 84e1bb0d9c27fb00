import { text } from "../../diagnostics/diagnostic.js";
import { quote } from "../data/code.js";
import { isPartial, plainNameOf, wordingOf } from "../data/needs.js";
import { isNode, undecorated } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import { append } from "../data/traversal.js";
import { isDirect, type Use } from "../data/uses.js";
import { addTo } from "../fixes/changes.js";
import { bind, bindAsItIs, type Evidence, type Guess, mentionOf, type NodeUse } from "./guess.js";

/** DI205. */
export function sharedValues(evidence: Evidence): Guess[] {
  const byProvider = new Map<string, NodeUse[]>();
  for (const use of evidence.matched) {
    if (use.supply.node.provider) append(byProvider, `${use.supply.node.identity} ${use.supply.node.source.id}`, use);
  }
  const fed = [...byProvider.values()].flatMap((uses) => {
    const direct = uses.filter(isDirect);
    const main = direct.find(({ supply }) => supply.rule === "name") ?? direct[0];
    const required = direct.filter(({ slot }) => slot.absent === undefined);
    return uses.flatMap((use) => replacedDefault(use, required, evidence) ?? otherName(use, main, evidence) ?? []);
  });
  return [...fed, ...evidence.uses.flatMap((use) => looseMembers(use, evidence) ?? [])];
}

function otherName(use: NodeUse, main: NodeUse | undefined, evidence: Evidence): Guess | undefined {
  const { catalog } = evidence;
  const { consumer, slot, supply } = use;
  const { node, rule, asked } = supply;
  const name = plainNameOf(slot);
  if (!main || !isDirect(use) || rule !== "type" || name === plainNameOf(main.slot) || node.lifetime === "transient")
    return undefined;
  if (undecorated(node).provider?.as.length || !catalog.isPlainValue(asked)) return undefined;
  return {
    code: "DI205",
    consumer,
    need: slot,
    about: [node.source],
    message: text`${describeNeed(consumer, slot)} gets ${mentionOf(node)} by its type alone, and so the same value as ${describeNeed(main.consumer, main.slot)}`,
    taken: { meant: "they are one value", line: bindAsItIs(use, evidence) },
    other: {
      meant: "it has a value of its own",
      line: addTo(`value<${wordingOf(supply.need)}>(…).named(${quote(name)})`, node.home.scope),
    },
  };
}

function replacedDefault(use: NodeUse, required: readonly NodeUse[], evidence: Evidence): Guess | undefined {
  const { catalog } = evidence;
  const { consumer, slot, supply, within } = use;
  const { node, rule, need } = supply;
  if (!slot.hasDefault || need.named !== undefined) return undefined;
  const way = within.findLast(({ kind }) => kind === "thunk" || kind === "collection")?.kind;
  const isSideways =
    way !== undefined && node.source.construction.kind === "input" && (rule !== "name" || node.source.type.nameOnly);
  const isOther = (other: NodeUse) =>
    !isNode(consumer) || !isNode(other.consumer) || other.consumer.source.origin !== consumer.source.origin;
  const owner = rule === "name" && catalog.isPrimitive(need.type) ? required.find(isOther) : undefined;
  const isDisplacing = isPartial(slot) && !slot.hasBlankDefault && rule === "type" && need.type.key !== slot.type.key;
  if (!isSideways && !owner && !isDisplacing) return undefined;
  const reason = owner
    ? `which is there for ${describeNeed(owner.consumer, owner.slot)}`
    : isDisplacing
      ? `the whole ${need.type.label}`
      : `wrapped in a ${way === "thunk" ? "function" : "collection"}`;
  return {
    code: "DI205",
    consumer,
    need: slot,
    message: text`the default of ${describeNeed(consumer, slot)} is replaced by ${mentionOf(node)}, ${reason}`,
    taken: { meant: "that value is meant", line: bindAsItIs(use, evidence) },
    other: {
      meant: "it should keep its default",
      line: bind(use, "absent()", evidence) ?? text`rename ${slot.name} (${slot.place})`,
    },
  };
}

function looseMembers(use: Use, { catalog, levels }: Evidence): Guess | undefined {
  const { consumer, slot, supply, isBound } = use;
  const { shape } = supply.need;
  if (isBound || supply.kind !== "object" || shape.kind !== "pick" || shape.whole.type.file === undefined)
    return undefined;
  // `constructor(fields: Omit<User, "id">)` is how a User is made.
  if (isNode(consumer) && consumer.source.type.key === shape.whole.type.key) return undefined;
  const loose = supply.members.filter(
    (member) =>
      member.kind === "node" &&
      member.rule === "name" &&
      member.need.named === undefined &&
      catalog.isPrimitive(member.need.type),
  );
  if (loose.length === 0) return undefined;
  const whole = wordingOf(shape.whole);
  return {
    code: "DI205",
    consumer,
    need: slot,
    message: text`${describeNeed(consumer, slot)} is a part of ${whole}, but is put together from whatever is named ${loose.map(({ need }) => quote(need.name)).join(", ")}`,
    taken: { meant: "those values are meant" },
    other: { meant: `it should come from a ${whole}`, line: addTo(`value<${whole}>(…)`, levels.container.scope) },
  };
}
