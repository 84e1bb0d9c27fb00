// What an owner builds though no root asks for it: its conditions, its eager providers, and the singletons that hooks are for.
import type { Place } from "../../diagnostics/diagnostic.js";
import type { Row } from "../data/listings.js";
import type { Need } from "../data/needs.js";
import type { Scope, Supply } from "../data/nodes.js";
import { patternOf, soleSourceOf } from "../data/serving.js";
import { groupBy } from "../data/traversal.js";
import type { TypeRef } from "../data/types.js";
import type { Levels } from "../lower/levels.js";
import { conditionOf, whereListed } from "./choices.js";
import { searchFrom } from "./consumer.js";
import { hookedTypeOf } from "./hook-types.js";
import type { Nodes } from "./node-table.js";
import { provideListed, provideOwned } from "./provide.js";
import type { Search } from "./search.js";

export function eagerSupplies(scope: Scope, levels: Levels, nodes: Nodes): Supply[] {
  const search = searchFrom(scope, levels, nodes, levels.of(scope));
  const conditions = levels.conditions
    .filter(({ home }) => home.scope === scope)
    .map((condition) => {
      const need = unaskedNeed("when", patternOf(condition.provider).type, condition.provider.place);
      const rows = nodes.rowsOf(nodes.condition(condition));
      return whereListed(rows, need, search, (side) => conditionOf(condition, need, side));
    });
  const hasHooks = !scope.parent && levels.hooks.length > 0;
  const rows = levels.providers
    .filter((row) => (row.eager || hasHooks) && eagerOwner(row, levels) === scope)
    .sort((a, b) => a.order - b.order);
  const instances = groupBy(rows, (row) => `${row.identity} ${row.instantiation?.id}`);
  return [...conditions, ...instances.flatMap((twins) => suppliesFor(twins, search))];
}

/** `twins` are the rows of one instance. */
function suppliesFor(twins: readonly Row[], search: Search): Supply[] {
  const { levels, owner } = search;
  const [first] = twins;
  const source = first && soleSourceOf(first);
  if (!first || !source) return [];
  const { provider } = first;
  const needFor = (type: TypeRef) => unaskedNeed("eager", type, provider.place);
  const build = (need: Need, reasons: readonly Row[], among: readonly Row[]): Supply[] => {
    const provideFrom = (side: Search, listing: Row) => {
      const { home } = listing;
      const inHome = { ...side, home, visible: levels.seenBy(home, owner) };
      // A value is eager only in the place of what it overrides, and is no reason to build decorators.
      return source.construction.kind === "value"
        ? provideOwned(need, side.nodes.listed(listing, source, owner), "eager", inHome)
        : provideListed(need, { listing, source }, "eager", inHome);
    };
    return among.length === 0
      ? []
      : [whereListed(reasons, need, search, (side) => whereListed(among, need, side, provideFrom))];
  };
  const startable = twins.filter((row) => !row.isBuiltOnlyIfNeeded);
  const hooked = (provider.lifetime === "singleton" ? levels.hooks : []).flatMap((hook) => {
    const type = hookedTypeOf(hook, source, provider);
    return type ? build({ ...needFor(type), isForHook: true }, levels.rowsOf(hook.provider), startable) : [];
  });
  const eager = twins.filter((row) => row.eager);
  return [...hooked, ...build(needFor(source.type), eager, eager)];
}

/** A provider that is scoped in the container has no one owner, and is refused as a captive of the container. */
function eagerOwner({ provider, home }: Row, levels: Levels): Scope {
  return provider.lifetime === "singleton" ? levels.container.scope : home.scope;
}

export function unaskedNeed(name: string, type: TypeRef, place: Place): Need {
  return { name, type: { ...type, orNull: true, orUndefined: true }, place, role: "unasked", shape: { kind: "plain" } };
}
