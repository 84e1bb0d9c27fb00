// What a test container lets its caller replace.
import type { Place } from "../../diagnostics/diagnostic.js";
import {
  type Consumer,
  type Edge,
  isCondition,
  isWithin,
  type Node,
  type Rule,
  type Scope,
  type SupplyOf,
  undecorated,
  wrappedSupplyOf,
} from "../data/nodes.js";
import { edgesOf, findSupplies } from "../data/supplies.js";
import { append, groupBy } from "../data/traversal.js";
import type { TypeRef } from "../data/types.js";
import { Labels, portablePath } from "../public/labels.js";
import type { Wiring } from "../wiring.js";

export interface Replaceable {
  /** A replacement has to be all of these. */
  readonly types: readonly TypeRef[];
  readonly place: Place;
}

export class ReplacementKeys {
  private readonly labels: Labels;
  /** The types that each provider is asked for as. */
  private readonly askedOf = new Map<string, TypeRef[]>();

  /** The aliases that needs are written with, by provider and type. */
  private readonly aliasesOf = new Map<string, Set<string>>();

  constructor(private readonly wiring: Wiring) {
    this.labels = new Labels(wiring);
    const consumers = [...wiring.scopes, ...wiring.nodes];
    const edges = consumers.flatMap(({ edges }) => edges);
    const alone = new Set([...consumers.flatMap(onlyMembersIn), ...onlyHookedAmong(edges)]);
    this.noteAliases(edges.map(({ supply }) => supply));
    for (const { to, supply } of edges) {
      const isAsked = alone.has(supply) || (supply.rule !== "collection" && supply.rule !== "eager");
      const isNew = isAsked && !this.askedOf.get(to.identity)?.some(({ key }) => key === supply.asked.key);
      if (isNew) append(this.askedOf, to.identity, supply.asked);
    }
  }

  /** The keys that replace the provider at this use, the most specific first, each with the type it stands for. */
  at({ node, asked, rule, need }: SupplyOf<"node">): Map<string, TypeRef> {
    const { construction, type } = node.source;
    const keys = new Map<string, TypeRef>();
    if (construction.kind === "input" || construction.kind === "binder" || isCondition(node)) return keys;
    if (node.name !== undefined && !node.wraps) keys.set(node.name, rule === "eager" ? type : asked);
    const strict = (each: TypeRef) => ({
      ...each,
      orNull: type.orNull && need.type.orNull,
      orUndefined: type.orUndefined && need.type.orUndefined,
    });
    for (const each of this.typesAt(node, asked, rule)) {
      const isNamed = !each.nameOnly && each.file !== undefined;
      if (isNamed && !keys.has(this.labels.of(each))) keys.set(this.labels.of(each), strict(each));
    }
    for (const each of this.standingFor(node, asked, rule)) {
      for (const alias of this.aliasesOf.get(`${node.identity} ${each.key}`) ?? [])
        if (!keys.has(alias)) keys.set(alias, strict(each));
    }
    return keys;
  }

  /** The keys under which a replacement spares this use. Start-up builds no decorators around a replacement unasked. */
  sparing(supply: SupplyOf<"node">, isUnasked = supply.rule === "eager"): string[] {
    const keys = [...this.at(supply).keys()];
    const inner = isUnasked && wrappedSupplyOf(supply.node);
    return inner ? [...new Set([...keys, ...this.sparing(inner, true)])] : keys;
  }

  private noteAliases(supplies: readonly SupplyOf<"node">[]): void {
    const labels = supplies.flatMap(({ node, asked }) => [node.source.type, asked]);
    // A key keeps one meaning: an alias that shares its name with another type is told apart by its file.
    const meanings = new Map(labels.map((type) => [this.labels.of(type), type.key]));
    const base = this.wiring.spec.place.file.replace(/[^/]*$/, "");
    for (const { node, asked, need, rule } of supplies) {
      const { alias, named } = need;
      const goesByName = asked.nameOnly || undecorated(node).provider?.byNameOnly;
      // `backup: Mailer` reaches a named provider by the parameter's name, of which the alias says nothing.
      if (!alias || rule === "collection" || (goesByName && named === undefined)) continue;
      if (!meanings.has(alias.name)) meanings.set(alias.name, asked.key);
      const key =
        meanings.get(alias.name) === asked.key ? alias.name : `${alias.name} (${portablePath(base, alias.file)})`;
      const use = `${node.identity} ${asked.key}`;
      this.aliasesOf.set(use, (this.aliasesOf.get(use) ?? new Set<string>()).add(key));
    }
  }

  private askedTypesOf({ identity }: Node): readonly TypeRef[] {
    return this.askedOf.get(identity) ?? [];
  }

  private typesAt(node: Node, asked: TypeRef, rule: Rule): TypeRef[] {
    // What is reached by its name alone is replaced by its name alone.
    if (undecorated(node).provider?.byNameOnly) return [];
    const { type } = node.source;
    return [type, ...(type.readonlyOf ? [type.readonlyOf] : []), ...this.standingFor(node, asked, rule)];
  }

  /** Of the types that the provider is asked for as, those whose replacement takes its place at this use. */
  private standingFor(node: Node, asked: TypeRef, rule: Rule): readonly TypeRef[] {
    const askedTypes = this.askedTypesOf(node);
    // What a test has replaced under any of its types is not built for its own sake either.
    if (rule === "eager") return askedTypes;
    // The decorator of a member wraps its replacement.
    if (rule === "collection" && node.wraps) return [];
    // A fake for `Repo` also stands in where the same provider is asked for as something that `Repo` extends.
    const { catalog } = this.wiring.levels;
    // The key of a provider's own class leaves its decorators in place, whether or not a need asks for that class.
    const { type: own, construction } = undecorated(node).source;
    const isWrappedClass = ({ key }: TypeRef) => !!node.wraps && construction.kind === "new" && key === own.key;
    const narrower = askedTypes.filter(
      (type) => !asked.nameOnly && !isWrappedClass(type) && catalog.declares(type, asked),
    );
    // One fake in every slot of a collection is never what is meant, so it takes only that of the provider it replaces.
    const isAskedAlone = rule !== "collection" || askedTypes.some(({ key }) => key === asked.key);
    return [...(isAskedAlone ? [asked] : []), ...narrower];
  }

  /** The container replaces anything. A scope replaces what it or its scopes own: the rest is built before it opens. */
  of(scope: Scope): Map<string, Replaceable> {
    const found = new Map<string, { types: TypeRef[]; place: Place }>();
    for (const { edges } of [...this.wiring.scopes, ...this.wiring.nodes]) {
      for (const { supply, to, need } of edges) {
        if (!isWithin(to.owner, scope)) continue;
        for (const [key, type] of this.at(supply)) {
          const replaceable = found.get(key) ?? { types: [], place: need.place };
          found.set(key, replaceable);
          const isSame = (other: TypeRef) =>
            other.key === type.key && other.orNull === type.orNull && other.orUndefined === type.orUndefined;
          if (!replaceable.types.some(isSame)) replaceable.types.push(type);
        }
      }
    }
    return found;
  }
}

/** Whether a test can have it mocked. The others only hand on a part of something else, or of what the caller gave. */
export function isMockable(node: Node): boolean {
  const inner = undecorated(node);
  const { construction } = inner.source;
  return ("callee" in construction || construction.kind === "value") && !isCondition(inner);
}

/** The members without a name that have a collection to themselves. */
function onlyMembersIn(consumer: Consumer): SupplyOf<"node">[] {
  return findSupplies(consumer.supplies, "collection").flatMap((collection) =>
    soleAmong(edgesOf(consumer, [collection]).filter(({ supply }) => supply.rule === "collection")),
  );
}

/** The providers without a name that are the only ones of a type which hooks ask for, and no need does. */
function onlyHookedAmong(edges: readonly Edge[]): SupplyOf<"node">[] {
  const keyOf = ({ supply }: Edge) => supply.asked.key;
  const needed = new Set(
    edges.filter(({ supply }) => supply.rule !== "eager" && supply.rule !== "decorated").map(keyOf),
  );
  const hooked = edges.filter((edge) => edge.supply.need.isForHook && !needed.has(keyOf(edge)));
  return groupBy(hooked, keyOf).flatMap(soleAmong);
}

/** Those without a name that have no other beside them, on the sides that they are listed on. */
function soleAmong(edges: readonly Edge[]): SupplyOf<"node">[] {
  const excludes = (one: Edge, other: Edge) =>
    one.guards.some(({ condition, side }) =>
      other.guards.some((each) => each.condition === condition && each.side !== side),
    );
  const members = edges.filter(({ to }) => undecorated(to).name === undefined);
  return members
    .filter(({ to }) => {
      const { into, spread } = undecorated(to).provider ?? {};
      return !into && !(spread && "elements" in spread);
    })
    .filter((member) => members.every((other) => other.to.identity === member.to.identity || excludes(member, other)))
    .map(({ supply }) => supply);
}
