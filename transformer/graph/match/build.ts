// Follows the needs from the roots, making a node of each provider that they lead to.
import { type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import { limits, providerLimit } from "../../diagnostics/registry.js";
import { checkHomes } from "../checks/homes.js";
import type { Catalog } from "../data/catalog.js";
import type { ContainerSpec } from "../data/entries.js";
import {
  type Consumer,
  type Guard,
  type Hook,
  isNode,
  type Listing,
  type Node,
  type Scope,
  type Supply,
} from "../data/nodes.js";
import { pathTo } from "../data/paths.js";
import { edgesOf, findSupplies, givenNodes } from "../data/supplies.js";
import { append, reachable } from "../data/traversal.js";
import { arrange } from "../lower/lower.js";
import { Assumptions } from "../levels/assumptions.js";
import type { Levels } from "../lower/levels.js";
import { patternOf } from "../data/serving.js";
import type { Finding, Wiring } from "../wiring.js";
import { matchNeeds } from "./consumer.js";
import { type Failed, reportFailures } from "./faults/failures.js";
import { fansOutPastLimit, suspectInstantiations } from "./fan-out.js";
import { tooDeep } from "./match.js";
import { Nodes } from "./node-table.js";
import { resolvablesOf } from "./resolvable.js";
import { eagerSupplies, hookOf, targetsOf, targetSupply } from "./unasked.js";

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
  private readonly failures = new Map<string, Failed[]>();
  private instantiations = 0;
  private fansOut = false;

  constructor(
    private readonly spec: ContainerSpec,
    catalog: Catalog,
  ) {
    this.levels = arrange(spec, catalog);
    this.interned = new Nodes(this.levels);
  }

  run(): Wiring {
    const { spec, levels, nodes, findings } = this;
    const listed = levels.all.reduce((count, level) => count + level.listings.filter((each) => !each.only).length, 0);
    const isTooLarge = () => this.fansOut || Math.max(listed, nodes.length) > limits.providers;
    // Breadth first, so that the path in an error is a shortest one.
    const queue: Consumer[] = levels.isPastLimit() ? [] : [...levels.scopes];
    const urgent: Node[] = [];
    let taken = 0;
    while (!isTooLarge() && !this.failures.has(tooDeep)) {
      const consumer = urgent.pop() ?? queue[taken++];
      if (!consumer) break;
      for (const node of this.connect(consumer)) (node.source.type.depth > suspectDepth ? urgent : queue).push(node);
    }
    const hooks = this.hooks();
    if (isTooLarge()) findings.push({ diagnostic: tooLarge(spec), nodes: [] });
    else if (this.failures.size === 0) findings.push(...checkHomes(nodes, levels, this.interned));
    findings.push(...levels.faults.map((diagnostic) => ({ diagnostic, nodes: [] })));
    findings.push(...reportFailures([...this.failures.values()], [...levels.scopes, ...nodes]));
    return { spec, levels, scopes: levels.scopes, nodes, hooks, findings };
  }

  /** Matches the consumer's needs, and returns the nodes that are reached for the first time. */
  private connect(consumer: Consumer): Node[] {
    const needs = isNode(consumer) ? consumer.source.needs : consumer.roots;
    const { supplies, faults } = matchNeeds(consumer, this.levels, this.interned);
    consumer.supplies = supplies;
    consumer.edges = edgesOf(consumer, supplies, needs);
    const unasked = isNode(consumer) ? [] : this.connectUnasked(consumer);
    if (isNode(consumer)) for (const fault of faults) this.report(fault, consumer);
    for (const supply of findSupplies(supplies.concat(unasked), "missing")) {
      append(this.failures, supply.failure.cause, { consumer, supply });
    }
    const reached: Node[] = [];
    for (const edge of consumer.edges) {
      const node = edge.to;
      if (node.index >= 0) continue;
      node.index = this.nodes.push(node) - 1;
      node.reachedBy = edge;
      node.when = this.guardsOf(node);
      for (const fault of node.source.faults) this.report({ ...fault, path: pathTo(node) }, node);
      reached.push(node);
      if (node.source.type.depth > 0 && ++this.instantiations === suspectInstantiations) {
        this.fansOut = fansOutPastLimit(this.nodes, this.levels);
      }
    }
    return reached;
  }

  private guardsOf({ provider }: Node): Guard[][] | undefined {
    const assumed = this.levels.assumptionsOf(provider);
    if (assumed === Assumptions.none) return undefined;
    const nodeOf = (choice: Listing) => this.interned.listed(choice, patternOf(choice.provider), choice.home.scope);
    return assumed.alternatives.map((conditions) =>
      conditions.map(({ choice, side }) => ({ condition: nodeOf(choice), side })),
    );
  }

  private connectUnasked(scope: Scope): Supply[] {
    const { levels, interned } = this;
    scope.resolvable = resolvablesOf(scope, levels, interned);
    scope.eager = eagerSupplies(scope, levels, interned);
    const hooks = scope.parent
      ? []
      : [...levels.hooks].map(([hook, listings]) => hookOf(hook, listings, levels, interned));
    const supplies = [
      ...scope.resolvable.map(({ supply }) => supply),
      ...scope.eager,
      ...hooks.map(({ supply }) => supply),
    ];
    scope.edges = scope.edges.concat(edgesOf(scope, supplies));
    return supplies;
  }

  /** Only now is it known which unlisted classes the container owns. */
  private hooks(): Hook[] {
    const { levels, interned, nodes } = this;
    if (levels.hooks.size === 0) return [];
    const { scope } = levels.container;
    const eager = new Set(givenNodes(scope.eager));
    // What only one side of a `when` leads to is built if that side builds it.
    const certain = reachable<Consumer>(levels.scopes, ({ edges }) =>
      edges.flatMap(({ to, guards }) => (guards.length > 0 ? [] : to)),
    );
    const late: Supply[] = [];
    const hooks = [...levels.hooks].map(([entry, listings]): Hook => {
      const hook = { ...hookOf(entry, listings, levels, interned), ...targetsOf(entry, nodes, certain) };
      for (const node of hook.targets ?? []) {
        if (eager.has(node) || !certain.has(node) || node.lifetime === "transient") continue;
        const supply = targetSupply(node, listings, levels, interned);
        late.push(supply);
        if (supply.kind === "node") eager.add(node);
      }
      return hook;
    });
    scope.eager = scope.eager.concat(late);
    scope.edges = scope.edges.concat(edgesOf(scope, late));
    return hooks;
  }

  private report(diagnostic: Diagnostic, node: Node): void {
    this.findings.push({ diagnostic, nodes: [node] });
  }
}

export function tooLarge({ name, place }: Pick<ContainerSpec, "name" | "place">): Diagnostic {
  return {
    code: "DI009",
    place,
    message: text`${name} has more than ${providerLimit} providers`,
    fix: text`split it into several containers`,
  };
}
