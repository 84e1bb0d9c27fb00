import type { Provider } from "../data/entries.js";
import type { Listing, Row } from "../data/listings.js";
import type { Argument, Need } from "../data/needs.js";
import type { Consumer, Node, Scope } from "../data/nodes.js";
import { patternOf } from "../data/serving.js";
import { everywhere, intersected, type Sides, translated, united } from "../data/sides.js";
import type { Lifetime, Source } from "../data/sources.js";
import type { Levels } from "../lower/levels.js";
import type { Hindsight } from "./hindsight.js";

type NodeFields = Omit<Node, "index" | "supplies" | "edges" | "sides">;

/** Decides who owns an instance, and hands out one node per provider and owner. */
export class Nodes {
  private readonly byKey = new Map<string, Node>();
  private readonly conditions = new Map<Node, Listing>();
  private readonly conditionNodes = new Map<Listing, Node>();

  constructor(
    private readonly levels: Levels,
    readonly hindsight: Hindsight,
  ) {}

  listed(listing: Listing, source: Source, asker: Scope, args?: readonly Argument[], builtFor?: string): Node {
    const { provider, home, identity, name, groups } = listing;
    const lifetime = args ? "transient" : provider.lifetime;
    // The members of a spread input belong to the owner that the input is passed to.
    const isInput =
      source.construction.kind === "input" || (source.construction.kind === "member" && lifetime === "unlisted");
    const isBound = isInput || (lifetime === "scoped" && home.scope.parent !== undefined);
    const owner = isBound ? home.scope : this.ownerFor(lifetime, asker);
    const key = [
      identity,
      source.id,
      owner.id,
      lifetime === "transient" ? home.id : "",
      signature(args),
      builtFor,
    ].join("|");
    const shown = isInput ? (owner.parent ? "scoped" : "singleton") : lifetime;
    const node = this.intern({
      key,
      source,
      provider,
      identity,
      name,
      lifetime: shown,
      owner,
      home,
      groups,
      args,
      builtFor,
    });
    if (node.home !== home) (node.otherHomes ??= new Set()).add(home);
    return node;
  }

  /** The node of a `when`'s function. Each level that includes the `when` is one of its homes. */
  condition(listing: Listing): Node {
    const known = this.conditionNodes.get(listing);
    if (known) return known;
    const nodeOf = (each: Listing) => this.listed(each, patternOf(each.provider), each.home.scope);
    const node = nodeOf(listing);
    this.rowsOf(node).forEach(nodeOf);
    this.conditions.set(node, listing);
    this.conditionNodes.set(listing, node);
    return node;
  }

  unlisted(source: Source, asker: Scope, args?: readonly Argument[]): Node {
    const lifetime = args ? "transient" : (source.lifetime ?? (this.levels.autowire?.lifetime || "unlisted"));
    const owner = this.ownerFor(lifetime, asker);
    const key = [source.id, owner.id, signature(args)].join("|");
    const home = this.levels.of(owner);
    return this.intern({
      key,
      source,
      provider: undefined,
      identity: source.id,
      name: undefined,
      lifetime,
      owner,
      home,
      args,
    });
  }

  /** The node that goes around `node`, and takes it for `need`. */
  around(node: Node, { home, groups, order }: Listing, provider: Provider, source: Source, need: Need): Node {
    const { identity, name, lifetime, owner, args } = node;
    const key = [provider.id, source.id, this.hindsight.numberOf(node.key)].join("|");
    return this.intern({
      key,
      source,
      provider,
      identity,
      name,
      lifetime,
      owner,
      home,
      groups,
      args,
      wraps: { node, need, order },
    });
  }

  /** A node like this transient one, for the instances that have that one use. */
  setApart(node: Node, use: string): Node {
    const { source, provider, identity, name, lifetime, owner, home, groups, builtFor } = node;
    const key = `${node.key}|${this.hindsight.numberOf(use)}`;
    return this.intern({ key, source, provider, identity, name, lifetime, owner, home, groups, builtFor });
  }

  /** The rows that list the node. */
  rowsOf(node: Node): Row[] {
    const isIts = ({ role, provider, home, only }: Row) => {
      if (role === "condition") return provider === node.provider;
      if (role === "hook" || role === "decorator") return true;
      if (only) return false;
      if (node.lifetime === "transient") return home === node.home;
      return provider.lifetime !== "scoped" || home.scope === node.home.scope;
    };
    return node.provider ? this.levels.rowsOf(node.provider).filter(isIts) : [];
  }

  /** What is sure to hold wherever the node is built. */
  sidesOf(node: Node): Sides<Listing> {
    if (this.levels.conditions.length === 0) return everywhere;
    const rows = this.rowsOf(node);
    const listed = rows.length > 0 ? united(rows.map(({ sides }) => sides)) : everywhere;
    const needed = intersected(listed, this.hindsight.neededOn.get(node.key) ?? everywhere);
    return needed.length > 0 ? needed : listed;
  }

  asMatched(sides: Sides<Listing>): Sides<Node> {
    return translated(sides, (listing) => this.condition(listing));
  }

  asListed(sides: Sides<Node>): Sides<Listing> {
    return translated(sides, (node) => this.listingOfCondition(node));
  }

  listingOfCondition(node: Node): Listing {
    const listing = this.conditions.get(node);
    if (!listing) throw new Error(`${node.source.label} is no condition`);
    return listing;
  }

  /** Every node so far, and every scope. */
  consumers(): Consumer[] {
    return [...this.levels.scopes, ...this.byKey.values()];
  }

  private ownerFor(lifetime: Lifetime, asker: Scope): Scope {
    return lifetime === "singleton" ? this.levels.container.scope : asker;
  }

  private intern(fields: NodeFields): Node {
    let node = this.byKey.get(fields.key);
    if (!node)
      this.byKey.set(fields.key, (node = { index: -1, supplies: [], edges: [], sides: everywhere, ...fields }));
    return node;
  }
}

function signature(args: readonly Argument[] | undefined): string {
  return args ? JSON.stringify(args.map(({ name, type }) => [name, type.key, type.orNull, type.orUndefined])) : "";
}
