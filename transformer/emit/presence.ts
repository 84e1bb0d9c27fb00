// The tests for whether a provider is to be built, where a `when` or a test's replacements decide that at run time.
import { quote } from "../graph/data/code.js";
import { isCondition, type Node } from "../graph/data/nodes.js";
import { groupBy } from "../graph/data/traversal.js";
import { type Reach } from "../graph/data/reach.js";
import { type Guard, isEverywhere, narrowed, type Sides } from "../graph/data/sides.js";
import type { Context } from "./context.js";
import { arrow, call, list } from "./layout.js";
import { instanceOf, memberOf, referenceTo, replacementsAt, type Site } from "./site.js";

/** In a test container: whether a root still leads to the node. */
export function neededTest(node: Node, site: Site): string | undefined {
  return site.context.replacements && `${replacementsAt(site)}.needs(${quote(site.context.keyOf(node))})`;
}

/** What only a thunk still leads to is built at first use. Options and what hooks are for are built at start even so. */
export function isBuiltAhead(node: Node, { plan }: Context): boolean {
  return node.source.construction.kind === "options" || plan.isNoted(node);
}

function neededAtStartTest(node: Node, site: Site): string | undefined {
  const { context } = site;
  if (!context.replacements) return undefined;
  // The sides are chosen even where a test starts nothing.
  if (isCondition(node)) return neededTest(node, site);
  if (isBuiltAhead(node, context)) return `${replacementsAt(site)}.starts && ${neededTest(node, site)}`;
  return `${replacementsAt(site)}.needsAtStart(${quote(context.keyOf(node))})`;
}

export function sidesTest(sides: Sides<Node>, site: Site): string | undefined {
  if (isEverywhere(sides)) return undefined;
  const testOf = ({ condition, side }: Guard<Node>) => (side ? "" : "!") + instanceOf(condition, site);
  return sides.map((guards) => guards.map(testOf).join(" && ")).join(" || ");
}

/** The statement that builds a node at start on those sides, if there are any. */
export function buildStep(node: Node, sides: Sides<Node>, site: Site): string[] {
  if (sides.length === 0) return [];
  const [chosen, needed] = [sidesTest(sides, site), neededAtStartTest(node, site)];
  const test = chosen && needed ? `${sides.length > 1 ? `(${chosen})` : chosen} && ${needed}` : (chosen ?? needed);
  return [`${test ? `if (${test}) ` : ""}${referenceTo(node, site)}();`];
}

/** Something to start and wait for, on some sides. */
export interface Awaited {
  readonly code: string;
  readonly sides: Sides<Node>;
}

/** The task or the gate of a node. An async transient makes a new task. */
export function awaitedOf([node, sides]: Reach, site: Site): Awaited {
  const { context } = site;
  if (!context.plan.isTask(node))
    return { code: memberOf(node.owner, context.companionOf(node, "Ready"), site), sides };
  return { code: referenceTo(node, site) + (node.lifetime === "transient" ? "()" : ""), sides };
}

/** An array of those on the chosen sides. */
export function awaitedList(awaited: readonly Awaited[], site: Site): string {
  return branchList(
    awaited.flatMap(({ code, sides }) => sides.map((guards) => ({ code, guards }))),
    site,
  );
}

interface Branch {
  readonly code: string;
  readonly guards: readonly Guard<Node>[];
}

function branchList(branches: readonly Branch[], site: Site): string {
  const { plan, module } = site.context;
  const items = groupBy(branches, ({ code, guards }) => guards[0]?.condition ?? code).map((alike) => {
    const [{ code, guards } = { code: "", guards: [] }] = alike;
    const condition = guards[0]?.condition;
    if (!condition) return code;
    const onSide = (side: boolean) =>
      branchList(
        alike
          .filter((each) => each.guards[0]?.side === side)
          .map((each) => ({ ...each, guards: each.guards.slice(1) })),
        site,
      );
    const chosen = `${instanceOf(condition, site)} ? ${onSide(true)} : ${onSide(false)}`;
    const first = plan.waits.beforeCondition(condition).map((reach) => awaitedOf(reach, site));
    return first.length > 0
      ? call(module.runtime("after"), [awaitedList(first, site), arrow("()", chosen)])
      : `...(${chosen})`;
  });
  return list("[", items.filter(Boolean), "]");
}

/** The tasks that an owner waits for at start. */
export function startTaskList(tasks: readonly Node[], site: Site): string {
  const { plan, module, replacements } = site.context;
  const listOf = (nodes: readonly Node[]) =>
    awaitedList(
      nodes.map((node) => awaitedOf([node, plan.demand.atStart(node)], site)),
      site,
    );
  const conditions = replacements ? site.context.nodesOf(site.scope).filter(isCondition) : [];
  if (conditions.length === 0) return listOf(tasks);
  // What a test leaves unneeded is only known once every `when` has been decided.
  const decisions = conditions.map((condition) => ({
    code: "",
    sides: narrowed(plan.demand.unasked(condition), [{ condition, side: true }]),
  }));
  return `[${call(module.runtime("after"), [awaitedList(decisions, site), arrow("()", listOf(tasks))])}]`;
}
