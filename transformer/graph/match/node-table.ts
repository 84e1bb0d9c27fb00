import type { Argument, Need } from "../data/needs.js";
import type { Consumer, Listing, Node, Scope } from "../data/nodes.js";
import type { Lifetime, Source } from "../data/sources.js";
import type { Levels } from "../lower/levels.js";

type NodeFields = Omit<Node, "index" | "supplies" | "edges">;

/** Decides who owns an instance, and hands out one node per provider and owner. */
export class Nodes {
  private readonly byKey = new Map<string, Node>();

  constructor(private readonly levels: Levels) {}

  listed(listing: Listing, source: Source, asker: Scope, args?: readonly Argument[], builtFor?: string): Node {
    const { provider, home, identity, name, groups } = listing;
    const lifetime = args ? "transient" : provider.lifetime;
    const isInput = source.construction.kind === "input";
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
    const shown = isInput && owner.parent ? "scoped" : lifetime;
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
    if (node.home !== home && !this.levels.overriding.has(provider)) (node.otherHomes ??= new Set()).add(home);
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

  decorator({ provider, home, groups }: Listing, source: Source, need: Need, node: Node): Node {
    const { identity, name, lifetime, owner, args } = node;
    const key = `${provider.id}|${source.id}(${node.key})`;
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
      wraps: { node, need },
    });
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
    if (!node) this.byKey.set(fields.key, (node = { index: -1, supplies: [], edges: [], ...fields }));
    return node;
  }
}

function signature(args: readonly Argument[] | undefined): string {
  return args ? JSON.stringify(args.map(({ name, type }) => [name, type.key, type.orNull, type.orUndefined])) : "";
}
