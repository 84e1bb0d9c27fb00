import { text } from "../../diagnostics/diagnostic.js";
import { type Consumer, type Edge, isNode, isUnasked, type Node, undecorated } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import { reachable } from "../data/traversal.js";
import { type Evidence, type Guess, mentionOf } from "./guess.js";

/** DI214: hooks are called for what start-up has built, and the container goes on building transients after that. */
export function lateForHooks({ hooks, scopes, consumers }: Evidence): Guess[] {
  const hooked = new Set(hooks.flatMap(({ targets = [] }) => targets.filter(isTransient)));
  if (hooked.size === 0) return [];
  const atStart = reachable<Consumer>(scopes, ({ edges }) =>
    edges.filter((edge) => !isPutOff(edge)).map(({ to }) => to),
  );
  const edges = consumers.flatMap((consumer) => consumer.edges).filter(({ to }) => isTransient(to));
  const late = reachable(
    edges.filter((edge) => isPutOff(edge) || !atStart.has(edge.from)),
    ({ to }) => to.edges.filter((edge) => isTransient(edge.to)),
  );
  const reported = new Set<Node>();
  return [...late].flatMap(({ from, to, need }): Guess[] => {
    const instance = undecorated(to);
    const hook = hooked.has(to) && hooks.find(({ targets }) => targets?.includes(to))?.node;
    if (!hook || reported.has(instance)) return [];
    reported.add(instance);
    return [
      {
        code: "DI214",
        consumer: from,
        need,
        about: [instance.source],
        message: text`${describeNeed(from, need)} gets a ${mentionOf(instance)} that is built after start-up, too late for the hook at ${hook.provider?.place ?? hook.source.place}`,
        taken: { meant: "that instance needs no hook" },
        other: { meant: "it has to get the hook", line: text`list ${instance.source.label} as a singleton` },
      },
    ];
  });
}

function isTransient({ lifetime }: Node): boolean {
  return lifetime === "transient";
}

/** Whether the edge is followed only at a call, or each time that a root is read. */
function isPutOff(edge: Edge): boolean {
  const isRead = !isNode(edge.from) && !isUnasked(edge) && isTransient(edge.to);
  return isRead || edge.through.some(({ kind }) => kind !== "promise");
}
