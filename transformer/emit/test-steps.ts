// The start-up of a container from `.testing()`. Its lines are sorted by key, and the runtime puts them in order.
import { compareText } from "../diagnostics/diagnostic.js";
import { quote } from "../graph/data/code.js";
import { isCondition, type Node } from "../graph/data/nodes.js";
import { openedScopes } from "../graph/plan/leads.js";
import type { Context } from "./context.js";
import { arrow, tallList } from "./layout.js";
import { buildStep, isBuiltAhead, sidesTest } from "./presence.js";
import { referenceTo, siteOf } from "./site.js";

export function byKey(nodes: readonly Node[], context: Context): Node[] {
  return nodes.toSorted((a, b) => compareText(context.keyOf(a), context.keyOf(b)));
}

/** The statements before the container waits for its tasks, and those after. */
export function testSteps(context: Context): [before: string[], after: string[]] {
  const { start, demand, wiring } = context.plan;
  const nodes = [...start.before, ...start.after].filter((node) => demand.atStart(node).length > 0);
  const isValue = (node: Node) => node.source.construction.kind === "value";
  const conditions = nodes.filter(isCondition);
  const first = [...conditions, ...byKey(nodes.filter(isValue), context)].flatMap((node) =>
    buildStep(node, demand.atStart(node), siteOf(node, context)),
  );
  const others = nodes.filter((node) => !isCondition(node) && !isValue(node));
  if (others.length === 0) return conditions.length > 0 ? [[], first] : [first, []];

  const steps = context.word("steps");
  const head = `const ${steps} = new ${context.module.runtime("StartSteps")}(${context.word("replaced")}, [`;
  const rows = byKey(others, context).map((node) => rowOf(node, context));
  const ready = [...first, `${tallList(head, rows, "])")};`];
  // What a test leaves unneeded is only known once every `when` has been decided.
  if (conditions.length > 0 || start.tasks.length === 0) return [[], [...ready, `${steps}.take();`]];
  // The links do not say what an opener leads to, so whatever has one waits too.
  const awaited = [...start.tasks, ...wiring.nodes.filter((node) => openedScopes(node).length > 0)];
  const keys = byKey(awaited, context).map((node) => quote(context.keyOf(node)));
  return [[...ready, `${steps}.take([${keys.join(", ")}]);`], [`${steps}.take();`]];
}

function rowOf(node: Node, context: Context): string {
  const site = siteOf(node, context);
  const sides = context.plan.demand.atStart(node);
  const [chosen, builder] = [sidesTest(sides, site), referenceTo(node, site)];
  const build = chosen ? arrow("()", `${sides.length > 1 ? `(${chosen})` : chosen} && ${builder}()`) : builder;
  return `[${[quote(context.keyOf(node)), build, ...(isBuiltAhead(node, context) ? ['"ahead"'] : [])].join(", ")}]`;
}
