// What an owner builds though no root asks for it: eager providers, hooks, and what the hooks are called for.
import type { Place } from "../../diagnostics/diagnostic.js";
import type { HookEntry, Provider } from "../data/entries.js";
import type { Need } from "../data/needs.js";
import type { Consumer, Hook, Listing, Node, Scope, Supply } from "../data/nodes.js";
import type { Source } from "../data/sources.js";
import { append, groupBy } from "../data/traversal.js";
import type { TypeRef } from "../data/types.js";
import { Levels } from "../lower/levels.js";
import { isReplacedAs, patternOf, servedTypes, soleSourceOf, standsFor } from "../data/serving.js";
import { conditionOf, onEachSide } from "./choices.js";
import { searchFrom } from "./consumer.js";
import { Nodes } from "./node-table.js";
import { provideListed } from "./provide.js";
import { applies, type Search } from "./search.js";

/** The supplies for the scope's conditions, for what is listed `.eager()`, and for the singletons that a hook is for. */
export function eagerSupplies(scope: Scope, levels: Levels, nodes: Nodes): Supply[] {
  const hooks = scope.parent ? [] : [...levels.hooks];
  const conditions = levels.choices
    .filter(({ home }) => home.scope === scope)
    .map((choice) => {
      const need = unaskedNeed("when", patternOf(choice.provider).type, choice.provider.place);
      return whereListed([choice], need, searchFrom(scope, levels, nodes, choice.home), (side) =>
        conditionOf(choice, need, side),
      );
    });
  const listings = levels
    .listings()
    .filter(
      (listing) =>
        (listing.eager || hooks.length > 0) && !levels.isCopy(listing) && eagerOwner(listing, levels) === scope,
    )
    .sort((a, b) => a.order - b.order);
  const providers = groupBy(listings, (each) => `${each.identity} ${each.instantiation?.id}`).flatMap((twins) => {
    const [listing] = twins;
    const source = listing && soleSourceOf(listing);
    if (!listing || !source) return [];
    const { lifetime, place } = listing.provider;
    const search = searchFrom(scope, levels, nodes, listing.home);
    const build = (type: TypeRef, reasons: readonly Listing[], among: readonly Listing[]) => {
      const need = unaskedNeed("eager", type, place);
      const provideIt = (side: Search) => provideListed(need, { listing, source }, "eager", side);
      return among.length === 0
        ? []
        : [whereListed(reasons, need, search, (side) => whereListed(among, need, side, provideIt))];
    };
    const hooked = (lifetime === "singleton" && isBuilt(source) ? hooks : []).flatMap(([hook, places]) => {
      const subject = subjectOf(hook);
      const type = subject && typeFor(source, listing.provider, subject);
      if (!type) return [];
      const left = twins.filter((twin) => !isReplacedAs(twin, type, levels.catalog));
      return build(type, places, left);
    });
    // What an override has replaced for one type is built only if something asks for another.
    const isReplaced = (each: Listing) =>
      each.instantiation
        ? servedTypes(each.provider, source).some((type) => isReplacedAs(each, type, levels.catalog))
        : each.replacedBy.length > 0;
    const eager = twins.filter((each) => each.eager && !isReplaced(each));
    return hooked.some(({ kind }) => kind === "node") ? hooked : [...hooked, ...build(source.type, eager, eager)];
  });
  return [...conditions, ...providers];
}

/** What `find` gives on the sides where one of the listings applies. */
export function whereListed(
  listings: readonly Listing[],
  need: Need,
  search: Search,
  find: (side: Search) => Supply,
): Supply {
  return onEachSide(need, search, (side) =>
    listings.some((each) => applies(each, side)) ? find(side) : { kind: "omitted", need },
  );
}

/** A provider that is scoped in the container has no one owner, and is refused as a captive of the container. */
function eagerOwner({ provider, home }: Listing, levels: Levels): Scope {
  return provider.lifetime === "singleton" ? levels.container.scope : home.scope;
}

/** The hook with the node that calls its function. What it is called for is known only once all is matched. */
export function hookOf(
  hook: HookEntry,
  listings: readonly Listing[],
  levels: Levels,
  nodes: Nodes,
): Omit<Hook, "targets" | "wrappers"> {
  const { phase, async, provider } = hook;
  const { source, place } = provider;
  const { scope } = levels.container;
  const [listing = levels.listing(provider, levels.container)] = listings;
  const args = source.needs.slice(0, 1).map(({ name, type }) => ({ name, type }));
  const node = nodes.listed(listing, source, scope, args);
  const need = unaskedNeed(phase === "start" ? "onStart" : "onStop", source.type, place);
  const call = (): Supply => ({ kind: "node", need, node, rule: "hook", asked: source.type });
  return {
    phase,
    async,
    node,
    supply: whereListed(listings, need, searchFrom(scope, levels, nodes, listing.home), call),
  };
}

/**
 * The nodes that the hook is called for. A decorator speaks for what it wraps, but if it is not among the `certain`,
 * which are reached on every side, only start-up can tell whether it is there.
 */
export function targetsOf(
  hook: HookEntry,
  reached: readonly Node[],
  certain: ReadonlySet<Consumer>,
): Pick<Hook, "targets" | "wrappers"> {
  const subject = subjectOf(hook);
  const wrappers = new Map<Node, Node[]>();
  if (!subject) return { targets: undefined, wrappers };
  const owned = reached.filter(
    ({ owner, args, source, provider }) =>
      !owner.parent && !args && isBuilt(source) && typeFor(source, provider, subject),
  );
  for (const node of owned) if (node.wraps) append(wrappers, node.wraps.node, node);
  return { targets: owned.filter((node) => !wrappers.get(node)?.some((each) => certain.has(each))), wrappers };
}

/** The supply that has the container build a target at start where its hook is listed, though only a thunk may lead to it. */
export function targetSupply(node: Node, listings: readonly Listing[], levels: Levels, nodes: Nodes): Supply {
  const { type, place } = node.source;
  const need = unaskedNeed("hooked", type, place);
  const search = searchFrom(levels.container.scope, levels, nodes, levels.container);
  return whereListed(listings, need, search, () => ({ kind: "node", need, node, rule: "eager", asked: type }));
}

function subjectOf({ provider }: HookEntry): TypeRef | undefined {
  return provider.source.needs[0]?.type;
}

/** Values and inputs belong to someone else. */
function isBuilt({ construction }: Source): boolean {
  return "callee" in construction;
}

/** `.as` limits what a provider is handed out as, not what its instance is. */
function typeFor(source: Source, provider: Provider | undefined, wanted: TypeRef): TypeRef | undefined {
  return [source.type, ...source.inherits, ...(provider?.as ?? [])].find((type) => standsFor(wanted, type));
}

function unaskedNeed(name: string, type: TypeRef, place: Place): Need {
  return { name, type: { ...type, orNull: true, orUndefined: true }, place, role: "unasked", shape: { kind: "plain" } };
}
