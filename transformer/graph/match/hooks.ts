// Hooks go by instance: each is called once for each instance of its type that the container owns.
import type { Catalog } from "../data/catalog.js";
import type { HookEntry } from "../data/entries.js";
import { type Hook, type Node, type Supply, undecorated } from "../data/nodes.js";
import { possibleIn, sidesNeeding } from "../data/reach.js";
import { isEverywhere, type Sides } from "../data/sides.js";
import { groupBy, reachable } from "../data/traversal.js";
import type { Levels } from "../lower/levels.js";
import { whereListed } from "./choices.js";
import { searchFrom } from "./consumer.js";
import { unaskedNeed } from "./eager.js";
import { hookedTypeOf, subjectOf } from "./hook-types.js";
import type { Nodes } from "./node-table.js";

/** The node that calls the hook's function, and the supply that has it on the sides that list the hook. */
export function callOf(entry: HookEntry, levels: Levels, nodes: Nodes): Pick<Hook, "node" | "supply"> | undefined {
  const { source, place } = entry.provider;
  const { scope } = levels.container;
  const rows = levels.rowsOf(entry.provider);
  const [first] = rows;
  if (!first) return undefined;
  const args = source.needs.slice(0, 1).map(({ name, type }) => ({ name, type }));
  const node = nodes.listed(first, source, scope, args);
  const need = unaskedNeed(entry.phase === "start" ? "onStart" : "onStop", source.type, place);
  const call = (): Supply => ({ kind: "node", need, node, rule: "hook", asked: source.type });
  return { node, supply: whereListed(rows, need, searchFrom(scope, levels, nodes, first.home), call) };
}

/**
 * The hooks with their targets, and the supplies that have the container build each target at start wherever it can be
 * needed, though only a thunk or a scope may lead to it. In a test container, no node is sure to be built.
 */
export function attachHooks(
  reached: readonly Node[],
  levels: Levels,
  nodes: Nodes,
  isTesting: boolean,
): { hooks: Hook[]; starts: Supply[] } {
  const { scope } = levels.container;
  const needed = levels.hooks.length > 0 ? sidesNeeding(levels.scopes) : new Map<Node, Sides<Node>>();
  const sidesOf = (node: Node) => possibleIn(scope, needed.get(node) ?? []);
  const isSure = (node: Node) => node.lifetime === "transient" || (!isTesting && isEverywhere(sidesOf(node)));
  const started = new Set(scope.eager.flatMap((supply) => (supply.kind === "node" ? supply.node : [])));
  const starts: Supply[] = [];

  const hooks = levels.hooks.flatMap((entry): Hook[] => {
    const call = callOf(entry, levels, nodes);
    const ofType = reached.filter(
      (node) => !node.owner.parent && !node.args && hookedTypeOf(entry, node.source, node.provider),
    );
    const owned = ofType.filter((node) => needed.has(node));
    // A chain of switches leads through its decorators, also through one that no side needs.
    const inChains = forwardersAmong(ofType, entry, levels.catalog);
    const forwarders = inChains.filter((node) => needed.has(node) && node.source.construction.kind !== "switch");
    const wrappers = new Map<Node, readonly Node[]>();
    for (const speakers of speakersOf(owned, new Set(inChains))) {
      const sure = speakers.findIndex(isSure);
      const possible = sure < 0 ? speakers : speakers.slice(0, sure + 1);
      possible.forEach((node, index) => wrappers.set(node, possible.slice(0, index)));
    }
    const targets = owned.filter((node) => wrappers.has(node));
    for (const node of targets.filter((each) => each.lifetime !== "transient" && !started.has(each))) {
      const supplies = startSupplies(node, sidesOf(node), entry, levels, nodes);
      starts.push(...supplies);
      if (supplies[0]?.kind === "node") started.add(node);
    }
    const { phase, async } = entry;
    // A test's replacement can stand for several providers, or for each instance of a transient.
    const mayShare = isTesting || mayHandOn(owned);
    const attached = { targets: subjectOf(entry) && targets, wrappers, forwarders: mayShare ? forwarders : [] };
    return call ? [{ phase, async, ...call, ...attached }] : [];
  });
  return { hooks, starts };
}

/** A decorator takes a hook's call for what it wraps, if it wraps that as a type which has the hook. */
function forwardersAmong(owned: readonly Node[], entry: HookEntry, catalog: Catalog): Node[] {
  return owned.filter(({ wraps, source, provider }) => {
    const type = hookedTypeOf(entry, source, provider);
    return wraps && type && (wraps.need.type.key === type.key || catalog.declares(wraps.need.type, type));
  });
}

/** Whether two of the nodes could stand for one object, which functions and values can hand on. */
function mayHandOn(owned: readonly Node[]): boolean {
  const made = [...new Set(owned.map(undecorated))].filter(({ source }) => source.construction.kind !== "new");
  if (made.length > 1) return true;
  const targets = ({ edges }: Node) => edges.map(({ to }) => to);
  const needed = reachable(made.flatMap(targets), targets);
  return owned.some((node) => needed.has(undecorated(node)));
}

/** For each instance, the nodes that can take a hook's call for it: the longest chain first, then the one listed first. */
function speakersOf(owned: readonly Node[], forwarders: ReadonlySet<Node>): Node[][] {
  const chains = owned.map((node) => {
    const decorators: Node[] = [];
    let instance = node;
    for (; instance.wraps && forwarders.has(instance); instance = instance.wraps.node) decorators.push(instance);
    return { node, instance, orders: decorators.reverse().map(({ wraps }) => wraps?.order ?? 0) };
  });
  const byOrder = (a: readonly number[], b: readonly number[]) =>
    b.length - a.length || (a.map((order, index) => order - (b[index] ?? 0)).find(Boolean) ?? 0);
  return groupBy(chains, ({ instance }) => instance).map((alike) =>
    alike.sort((a, b) => byOrder(a.orders, b.orders)).map(({ node }) => node),
  );
}

/** One supply for each alternative of the sides, since one for all could have to tell every combination apart. */
function startSupplies(node: Node, sides: Sides<Node>, entry: HookEntry, levels: Levels, nodes: Nodes): Supply[] {
  const { type, place } = node.source;
  const need = unaskedNeed("hooked", type, place);
  const search = searchFrom(levels.container.scope, levels, nodes, levels.container);
  return nodes
    .asListed(sides)
    .map((guards) =>
      whereListed(levels.rowsOf(entry.provider), need, search, ({ assumed }) =>
        assumed.holds([guards]) ? { kind: "node", need, node, rule: "eager", asked: type } : { kind: "omitted", need },
      ),
    );
}
