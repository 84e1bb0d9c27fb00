// The parts that only a container with instances for Nest has.
import { quote } from "../graph/data/code.js";
import type { Node, Scope } from "../graph/data/nodes.js";
import { reachable } from "../graph/data/traversal.js";
import { sidesNeeding } from "../graph/data/reach.js";
import type { Plan } from "../graph/plan/plan.js";
import { certainIn } from "../graph/data/reach.js";
import { eagerTargets } from "../graph/plan/timing.js";
import type { Context } from "./context.js";
import { arrow, block, call, list } from "./layout.js";
import { buildStep } from "./presence.js";
import { siteOf } from "./site.js";

export function inventorySetUp(context: Context): string[] {
  if (context.plan.inventory.size === 0) return [];
  return [`const ${context.word("inventory")} = new ${context.module.runtime("Inventory")}(${context.word("owner")});`];
}

export function inventoried(node: Node, instance: string, context: Context): string {
  if (!context.plan.inventory.has(node)) return instance;
  return call(`${context.word("inventory")}.note`, [quote(context.keyOf(node)), instance]);
}

export function inventoryDescription(context: Context): string[] {
  const { plan } = context;
  if (plan.inventory.size === 0) return [];
  const keyOf = (node: Node) => quote(context.keyOf(node));
  const rows = [...plan.inventory.values()].map(({ node, depth, needs }) => {
    const isDeferred = isWantedAtStart(node, plan) && !plan.timing.rooted.has(node) && !isBuiltForNest(node, plan);
    const kind = node.lifetime === "transient" ? ['"transient"'] : isDeferred ? ['"deferred"'] : [];
    return list("[", [keyOf(node), String(depth), list("[", needs.map(keyOf), "]"), ...kind], "]");
  });
  const needed = sidesNeeding(plan.wiring.scopes);
  const steps = [...plan.inventory.keys()]
    .filter((node) => isBuiltForNest(node, plan))
    .flatMap((node) => buildStep(node, certainIn(plan.container, needed.get(node) ?? []), siteOf(node, context)));
  const parts = [arrow("()", list("[", rows, "]")), ...(steps.length > 0 ? [block("() =>", steps)] : [])];
  return [`${call(`${context.word("inventory")}.describe`, parts)};`];
}

function isWantedAtStart({ source }: Node, { wiring }: Plan): boolean {
  return wiring.levels.catalog.nestInterestIn(source) === "sure";
}

/** Whether it waits for its first use, though Nest has work for it at start, and can be built with no waiting. */
function isBuiltForNest(node: Node, plan: Plan): boolean {
  const { timing, unloaded } = plan;
  if (plan.formOf(node) !== "lazy" || !isWantedAtStart(node, plan)) return false;
  const isReady = (task: Node) => timing.isStartTask(task) && plan.demand.isAlwaysNeeded(task);
  return [...reachable([node], eagerTargets)].every(
    (each) => !unloaded.has(each) && (!plan.isTask(each) || isReady(each)),
  );
}

/** The classes of an owner that Nest may have a use for, as far as the file loads them anyway. */
export function classesForNest(scope: Scope, { plan, module }: Context): string[] {
  const { catalog } = plan.wiring.levels;
  const classes = [...plan.forNest]
    .filter((node) => node.owner === scope && node.source.construction.kind === "new" && !plan.unloaded.has(node))
    .flatMap(({ source }) => {
      const value = catalog.classValue(source.type, source, true);
      return value ? [module.render(value)] : [];
    });
  return [...new Set(classes)].sort();
}
