import { type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import { type Consumer, describeScope, type Edge, isEager, isNode, type Node, type SupplyOf } from "../data/nodes.js";
import { describeNeed, pathTo } from "../data/paths.js";
import { reachOf, sidesNeeding, sidesReaching } from "../data/reach.js";
import { everywhere, type Sides } from "../data/sides.js";
import { findSupplies } from "../data/supplies.js";
import { reachable } from "../data/traversal.js";
import { retype } from "../fixes/changes.js";
import { shown, snippet, typeOf } from "../fixes/snippets.js";
import { eagerTargets, isSyncUse, type Timing } from "../plan/timing.js";
import type { Finding, Wiring } from "../wiring.js";

/** DI008. */
export function checkAsync({ nodes, scopes }: Wiring, timing: Timing): Finding[] {
  let needed: ReadonlyMap<Node, Sides<Node>> | undefined;
  const sidesOf = (consumer: Consumer) =>
    isNode(consumer) ? ((needed ??= sidesNeeding(scopes)).get(consumer) ?? []) : everywhere;
  return [...scopes, ...nodes].flatMap((consumer) => {
    const faults = [
      ...consumer.edges.map((edge) => syncUseFault(edge, timing, sidesOf)),
      ...findSupplies(consumer.supplies, "opener").map((opener) => openerFault(consumer, opener, timing)),
    ];
    return faults.flatMap((diagnostic) => (diagnostic ? [{ diagnostic, nodes: [consumer].filter(isNode) }] : []));
  });
}

type SidesOf = (consumer: Consumer) => Sides<Node>;

/** A task that start-up does not wait for, and that the edge leads to on a side where it is followed. */
function unreadyBehind(edge: Edge, timing: Timing, sidesOf: SidesOf): Node | undefined {
  const unready = timing.frontier([edge.to]).filter((task) => !timing.isStartTask(task));
  if (unready.length === 0) return undefined;
  const next = (node: Node) => (timing.tasks.has(node) ? [] : node.edges.filter(isEager));
  const reached = sidesReaching([reachOf(edge, sidesOf(edge.from))], next);
  return unready.find((task) => reached.has(task));
}

function syncUseFault(edge: Edge, timing: Timing, sidesOf: SidesOf): Diagnostic | undefined {
  const { from, need, through, supply } = edge;
  const deferral = through.at(-1);
  const unready = isSyncUse(edge) ? unreadyBehind(edge, timing, sidesOf) : undefined;
  if (!unready) return undefined;

  const { label, place } = asyncCause(unready, timing).source;
  const given = typeOf((deferral?.inner ?? supply).need.type);
  const parameters = (deferral?.kind === "factory" ? deferral.args : []).flatMap(
    ({ name, type }, index) => snippet`${index > 0 ? ", " : ""}${name}: ${typeOf(type)}`,
  );
  const waiting = snippet`(${parameters}) => Promise<${given}>`;
  const isOnce = unready.lifetime !== "transient";
  return {
    code: "DI008",
    place: need.place,
    message: text`${describeNeed(from, need)} is sync, but would have to wait for ${label} (${place})`,
    path: pathTo(from, need),
    notes: [
      text`${unready.source.label} is built ${isOnce ? "at first use, since no root needs it directly" : "anew at each use"}`,
    ],
    fix:
      supply.rule === "resolvable"
        ? text`make it a singleton, or a root of the type () => Promise<${shown(given)}>`
        : retype(text`declare ${need.name} as ${shown(waiting)}`, (deferral ?? supply).need, waiting),
  };
}

function asyncCause(task: Node, timing: Timing): Node {
  const below = reachable([task], (node) =>
    eagerTargets(node).filter((to) => to.lifetime === "transient" && timing.tasks.has(to)),
  );
  return [...below].find((node) => node.source.async) ?? task;
}

function openerFault(consumer: Consumer, opener: SupplyOf<"opener">, timing: Timing): Diagnostic | undefined {
  const { need, scope } = opener;
  const common = { code: "DI008", place: need.place, path: pathTo(consumer, need) } as const;
  const subject = describeNeed(consumer, need);
  if (!opener.async && timing.hasStartTasks(scope)) {
    const message = text`${subject} is sync, but ${describeScope(scope)} has async providers to wait for when it opens`;
    return { ...common, message, fix: text`have ${need.name} return Promise<Scope<…>>` };
  }
  if (opener.closesSync && timing.isAsyncOwner(scope)) {
    const message = text`${subject} gives a SyncScope, but ${describeScope(scope)} has something async in it`;
    return { ...common, message, fix: text`use Scope<…> instead, and close it with await using` };
  }
  return undefined;
}
