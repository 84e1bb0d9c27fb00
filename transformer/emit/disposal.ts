// The code that hands an instance to its owner, or keeps it from its owner.
import { compareText } from "../diagnostics/diagnostic.js";
import { quote } from "../graph/data/code.js";
import { type Node, releaseOf } from "../graph/data/nodes.js";
import type { Release } from "../graph/data/sources.js";
import type { OrderRow } from "../graph/plan/release-order.js";
import type { Context } from "./context.js";
import { camelCase } from "./identifiers.js";
import { call, list, property } from "./layout.js";

export function owned(node: Node, instance: string, context: Context): string {
  const release = releaseOf(node);
  if (!release) return instance;
  const { module } = context;
  const { adopters, partTakers } = context.plan.disposal;
  const owner = context.self(node.owner);
  const args = [quote(node.source.label), instance, releaser(node, release, context), ...orderOf(node, context)];
  if (partTakers.has(node))
    return call(module.runtime("adoptUnlessLent"), [call(module.runtime("loansOf"), [owner]), ...args]);
  return call(module.runtime(adopters.has(node) ? "adoptAs" : "ownAs"), [owner, ...args]);
}

/** Marks the instance, or its parts, if a function could return that as its own. */
export function keptFromOwners(node: Node, instance: string, context: Context): string {
  const { borrowed, lent } = context.plan.disposal;
  const mark = (how: string, what: string) => call(context.module.runtime(how), [context.self(node.owner), what]);
  const whole = borrowed.has(node) ? mark("borrow", instance) : instance;
  return lent.has(node) ? mark("lendParts", whole) : whole;
}

function releaser(node: Node, release: Release, context: Context): string {
  const { module } = context;
  const releasing =
    release.kind === "function"
      ? module.render(release.code, context.plan.unloaded.has(node))
      : module.runtime(disposerFor(release));
  if (!context.trace) return releasing;
  const tracer = module.runtime(release.async ? "tracedAsyncRelease" : "tracedRelease");
  return call(`${tracer}<${context.typeOf(node)}>`, [quote(context.traceNameOf(node)), releasing]);
}

function disposerFor({ method, async }: Extract<Release, { kind: "method" }>): string {
  if (method === "dispose") return async ? "byAsyncDispose" : "byDispose";
  return method === "Symbol.dispose" ? "bySymbolDispose" : "bySymbolAsyncDispose";
}

/** The argument that gives the node its place in the order of release, if being the newest does not. */
export function orderOf(node: Node, context: Context): string[] {
  const row = context.plan.disposal.rowOf.get(node);
  return row ? [call(orderName(context), [quote(rowKey(row, context))])] : [];
}

export function orderDeclarations(context: Context): string[] {
  const { rowOf } = context.plan.disposal;
  if (rowOf.size === 0) return [];
  const listed = (name: string, rows: ReadonlySet<OrderRow>) =>
    rows.size > 0 ? [`${name}: ${list("[", [...rows].map((row) => quote(rowKey(row, context))).sort(), "]")}`] : [];
  const rows = [...new Set(rowOf.values())]
    .filter(({ needs, later }) => needs.size + later.size > 0)
    .sort((a, b) => compareText(rowKey(a, context), rowKey(b, context)))
    .map((row) =>
      property(rowKey(row, context), list("{", [...listed("needs", row.needs), ...listed("later", row.later)], "}")),
    );
  const order = call(context.module.runtime("releaseOrder"), [list("{", rows, "}")]);
  return [`const ${orderName(context)} = /* @__PURE__ */ ${order};`];
}

function orderName(context: Context): string {
  return context.topLevelWord(`${camelCase(context.plan.container.name)}Order`);
}

/** A loop of thunks goes by the name of one of its members. */
function rowKey({ members: [first] }: OrderRow, context: Context): string {
  return first ? context.keyOf(first) : "";
}
