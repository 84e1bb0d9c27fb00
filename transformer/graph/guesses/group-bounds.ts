// An exposing group hides its providers. It does not hold the unlisted classes that it needs, nor confine its hooks.
import { text } from "../../diagnostics/diagnostic.js";
import {
  type Consumer,
  describeLevel,
  groupsAround,
  isNode,
  isUnasked,
  type Level,
  type Node,
  undecorated,
} from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import { append, reachable } from "../data/traversal.js";
import { isDirect } from "../data/uses.js";
import { type Evidence, type Guess, mentionOf } from "./guess.js";

/** DI212 and DI213. */
export function crossedGroups(evidence: Evidence): Guess[] {
  if (!evidence.levels.all.some(({ group }) => group)) return [];
  const groupsOf = groupFinder(evidence);
  return [...unlistedOutside(evidence, groupsOf), ...hooksOutside(evidence, groupsOf)];
}

type GroupsOf = (node: Node) => readonly Level[];

/** The exposing groups that list a node, innermost first. For an unlisted one, those that all its consumers are in. */
function groupFinder({ consumers }: Evidence): GroupsOf {
  const askers = new Map<Consumer, Consumer[]>();
  for (const edge of consumers.flatMap(({ edges }) => edges)) if (!isUnasked(edge)) append(askers, edge.to, edge.from);
  const isUnlisted = (consumer: Consumer) => isNode(consumer) && !consumer.provider;
  const listing = (each: Consumer) =>
    isNode(each) ? [each.home, ...(each.otherHomes ?? [])].flatMap(groupsAround) : [];
  return (node) => {
    const above = reachable<Consumer>([node], (each) => (isUnlisted(each) ? (askers.get(each) ?? []) : []));
    const [first = [], ...others] = [...above].filter((each) => !isUnlisted(each)).map(listing);
    return first.filter((group) => others.every((groups) => groups.includes(group)));
  };
}

function unlistedOutside({ matched, levels }: Evidence, groupsOf: GroupsOf): Guess[] {
  const groups = levels.all.filter(({ group }) => group);
  return matched.flatMap((use): Guess[] => {
    const { consumer, slot, supply } = use;
    if (!isNode(consumer) || consumer.provider || !isDirect(use)) return [];
    const got = undecorated(supply.node);
    const ownOf = (group: Level) => {
      const index = levels.index(group);
      const rows =
        supply.rule === "name"
          ? index.named(got.name ?? "")
          : index.serving(supply.asked).flatMap(({ listing }) => (listing.byNameOnly ? [] : listing));
      return rows.some(({ provider }) => provider === got.provider) ? undefined : rows[0];
    };
    const group = groups.some(ownOf) ? groupsOf(consumer).find(ownOf) : undefined;
    const own = group && ownOf(group);
    if (!group || !own) return [];
    const { label } = consumer.source;
    const name = describeLevel(group);
    return [
      {
        code: "DI212",
        consumer,
        need: slot,
        message: text`${describeNeed(consumer, slot)} gets ${mentionOf(got)} from outside ${name}, though only that group needs ${label}, and it has its own (${own.provider.place})`,
        taken: { meant: "the one outside is meant" },
        other: { meant: "it should get the group's own", line: text`list ${label} in ${name}` },
      },
    ];
  });
}

function hooksOutside({ hooks, levels }: Evidence, groupsOf: GroupsOf): Guess[] {
  return hooks.flatMap(({ node, targets = [] }): Guess[] => {
    const homes = node.provider ? levels.rowsOf(node.provider).map(({ home }) => home) : [];
    const [home] = homes;
    if (!home || !homes.every(({ group }) => group)) return [];
    const instances = [...new Set(targets.map(undecorated))];
    const outside = instances.filter((target) => !groupsOf(target).some((group) => homes.includes(group)));
    const [first] = outside;
    if (!first) return [];
    const name = describeLevel(home);
    return [
      {
        code: "DI213",
        consumer: first,
        place: node.provider?.place ?? node.source.place,
        about: outside.map(({ source }) => source),
        message: text`this hook stands in ${name}, but is also called for ${mentionOf(first)}, which is outside that group`,
        taken: { meant: "it is for the whole container", line: text`move it out of ${name}, and list it only once` },
        other: {
          meant: "it is for the group alone",
          line: text`give its parameter a type that only the group's providers have`,
        },
      },
    ];
  });
}
