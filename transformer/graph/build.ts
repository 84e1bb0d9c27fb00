// Follows the needs from the roots, making a node of each provider that they lead to.
import { type Diagnostic, text } from "../diagnostics/diagnostic.js";
import { limits } from "../diagnostics/registry.js";
import type { Binding, Catalog, ContainerSpec, Need } from "./declarations.js";
import { type Level, Levels } from "./levels.js";
import { placeArguments } from "./match/arguments.js";
import { match, tooDeep } from "./match/match.js";
import { provideWrapped } from "./match/provide.js";
import { namesOf, type Search, slotsOf } from "./match/search.js";
import { Nodes } from "./nodes.js";
import { describeNeed, pathTo } from "./paths.js";
import { edgesOf, findSupplies } from "./supplies.js";
import { append } from "./traversal.js";
import {
  type Consumer,
  describeScope,
  type Finding,
  isNode,
  isWithin,
  type Node,
  ownerOf,
  type Supply,
  type SupplyOf,
  type Wiring,
} from "./wiring.js";

/** Generics past this depth are followed first, so that an endless family meets its limit before it can fan out. */
const suspectDepth = 4;

export function build(spec: ContainerSpec, catalog: Catalog): Wiring {
  return new Builder(spec, catalog).run();
}

class Builder {
  private readonly levels: Levels;
  private readonly interned: Nodes;
  private readonly nodes: Node[] = [];
  private readonly findings: Finding[] = [];
  private readonly failures = new Map<string, { consumer: Consumer; supply: SupplyOf<"missing"> }[]>();

  constructor(
    private readonly spec: ContainerSpec,
    private readonly catalog: Catalog,
  ) {
    this.levels = new Levels(spec, catalog);
    this.interned = new Nodes(this.levels);
  }

  run(): Wiring {
    const { spec, levels, nodes, findings } = this;
    const listed = levels.all.reduce((count, level) => count + level.listings.filter((each) => !each.only).length, 0);
    const isTooLarge = () => Math.max(listed, nodes.length) > limits.providers;
    // Breadth first, so that the path in an error is a shortest one.
    const queue: Consumer[] = [...levels.scopes];
    const urgent: Node[] = [];
    let taken = 0;
    while (!isTooLarge() && !this.failures.has(tooDeep)) {
      const consumer = urgent.pop() ?? queue[taken++];
      if (!consumer) break;
      for (const node of this.connect(consumer)) (node.source.type.depth > suspectDepth ? urgent : queue).push(node);
    }
    if (isTooLarge()) findings.push({ diagnostic: tooLarge(spec), nodes: [] });
    else if (this.failures.size === 0) for (const node of nodes) if (node.otherHomes) this.compareHomes(node);
    findings.push(...levels.faults.map((diagnostic) => ({ diagnostic, nodes: [] })));
    this.reportFailures();
    return { spec, levels, scopes: levels.scopes, nodes, findings };
  }

  /** Matches the consumer's needs, and returns the nodes that are reached for the first time. */
  private connect(consumer: Consumer): Node[] {
    const needs = isNode(consumer) ? consumer.source.needs : consumer.roots;
    const search = this.searchFor(consumer, needs);
    consumer.supplies = needs.map((need) => match(need, search));
    consumer.edges = edgesOf(consumer, consumer.supplies, needs);
    for (const supply of findSupplies(consumer.supplies, "missing")) {
      append(this.failures, supply.failure.cause, { consumer, supply });
    }
    const reached: Node[] = [];
    for (const edge of consumer.edges) {
      const node = edge.to;
      if (node.index >= 0) continue;
      node.index = this.nodes.push(node) - 1;
      node.reachedBy = edge;
      for (const fault of node.source.faults) this.report({ ...fault, path: pathTo(node) }, node);
      reached.push(node);
    }
    return reached;
  }

  /** One instance cannot honour two levels that would give it different things. */
  private compareHomes(node: Node): void {
    const { needs, label } = node.source;
    const targets = (supply: Supply | undefined) =>
      edgesOf(node, supply ? [supply] : [])
        .map((edge) => edge.to.key)
        .join();
    for (const home of node.otherHomes ?? []) {
      const search = this.searchFor(node, needs, home);
      const need = needs.find((each, index) => targets(match(each, search)) !== targets(node.supplies[index]));
      if (!need) continue;
      const [one, other] = [node.home, home].map(
        ({ group, scope }) => text`${group?.label ?? describeScope(scope)} (${(group ?? scope).place})`,
      );
      const message = text`${label} is one instance, but ${one ?? []} and ${other ?? []} would give it different providers of ${need.type.label}`;
      const fix = text`list ${label} in each of them, rather than through a group that they share`;
      this.report(
        { code: "DI004", place: node.provider?.place ?? need.place, message, path: pathTo(node, need), fix },
        node,
      );
    }
  }

  private searchFor(
    consumer: Consumer,
    needs: readonly Need[],
    home: Level = isNode(consumer) ? consumer.home : this.levels.of(consumer),
  ): Search {
    const { levels, catalog } = this;
    const owner = ownerOf(consumer);
    // A singleton that is listed in a scope belongs to the container, but sees what is listed beside it.
    const visible = levels.visibleFrom(home, isWithin(home.scope, owner) ? home.scope : owner);
    const bindings = bindingsOf(consumer);
    const filled = new Map<Need, Supply>();
    const search = {
      levels,
      catalog,
      nodes: this.interned,
      consumer,
      owner,
      visible,
      siblings: needs,
      bindings,
      filled,
      match,
    };
    if (!isNode(consumer)) return search;
    if (consumer.wraps) {
      filled.set(consumer.wraps.need, provideWrapped(consumer.wraps.need, consumer.wraps.node, search));
    } else if (consumer.args) {
      const placed = placeArguments(consumer, consumer.args, search);
      for (const [need, supply] of placed.filled) filled.set(need, supply);
      if (consumer.source.faults.length === 0) for (const fault of placed.faults) this.report(fault, consumer);
    }
    return search;
  }

  private report(diagnostic: Diagnostic, node: Node): void {
    this.findings.push({ diagnostic, nodes: [node] });
  }

  private reportFailures(): void {
    for (const [first, ...rest] of this.failures.values()) {
      if (!first) continue;
      const diagnostic = first.supply.failure.explain();
      const others = new Set(rest.map(({ consumer, supply }) => describeNeed(consumer, supply.need)));
      others.delete(describeNeed(first.consumer, first.supply.need));
      const more = others.size > 3 ? ` and ${others.size - 3} more` : "";
      const also = others.size > 0 ? [text`also needed by ${[...others].slice(0, 3).join(", ")}${more}`] : [];
      this.findings.push({
        diagnostic: { ...diagnostic, notes: [...(diagnostic.notes ?? []), ...also] },
        nodes: [first, ...rest].map(({ consumer }) => consumer).filter(isNode),
      });
    }
  }
}

function bindingsOf(consumer: Consumer): Map<Need, Binding> {
  const bound = new Map<Need, Binding>();
  if (!isNode(consumer)) return bound;
  for (const [name, binding] of consumer.provider?.bindings ?? []) {
    const slots = slotsOf(consumer.source.needs);
    const need = slots.find((slot) => slot.name === name) ?? slots.find((slot) => namesOf(slot).includes(name));
    if (need) bound.set(need, binding);
  }
  return bound;
}

export function tooLarge({ name, place }: Pick<ContainerSpec, "name" | "place">): Diagnostic {
  return {
    code: "DI009",
    place,
    message: text`${name} has more than ${limits.providers.toLocaleString("en-US")} providers`,
    fix: text`split it into several containers`,
  };
}
