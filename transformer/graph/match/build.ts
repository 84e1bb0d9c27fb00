// Follows the needs from the roots, making a node of each provider that they lead to.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { limits } from "../../diagnostics/registry.js";
import type { Catalog } from "../data/catalog.js";
import type { ContainerSpec } from "../data/entries.js";
import { type Consumer, type Hook, isNode, type Node, type Scope, type Supply } from "../data/nodes.js";
import { edgesOf, findSupplies } from "../data/supplies.js";
import { tooLarge } from "../data/too-large.js";
import { append } from "../data/traversal.js";
import type { Levels } from "../lower/levels.js";
import { lower } from "../lower/lower.js";
import type { Finding, Wiring } from "../wiring.js";
import { matchNeeds } from "./consumer.js";
import { eagerSupplies } from "./eager.js";
import { fansOutPastLimit, suspectInstantiations } from "./fan-out.js";
import { type Failed, reportFailures } from "./faults/failures.js";
import { checkHomes } from "./faults/homes.js";
import { faultOfSource } from "./faults/unbuildable.js";
import { Hindsight } from "./hindsight.js";
import { attachHooks, callOf } from "./hooks.js";
import { tooDeep } from "./match.js";
import { Nodes } from "./node-table.js";
import { resolvablesOf } from "./resolvable.js";
import { circlesOf, reviewDecorators, reviewSides } from "./review.js";

/** Generics past this depth are followed first, so that an endless family meets its limit before it can fan out. */
const suspectDepth = 4;

export function build(spec: ContainerSpec, catalog: Catalog): Wiring {
  const levels = lower(spec, catalog);
  const hindsight = new Hindsight();
  for (;;) {
    const pass = new Pass(spec, levels, new Nodes(levels, hindsight));
    pass.follow();
    if (!pass.review()) return pass.finish();
  }
}

/** One walk from the roots. */
class Pass {
  private readonly nodes: Node[] = [];
  private readonly findings: Finding[] = [];
  private readonly failures = new Map<string, Failed[]>();
  private readonly listed: number;
  private instantiations = 0;
  private fansOut = false;

  constructor(
    private readonly spec: ContainerSpec,
    private readonly levels: Levels,
    private readonly interned: Nodes,
  ) {
    this.listed = new Set(levels.providers.map(({ identity }) => identity)).size;
  }

  follow(): void {
    // Breadth first, so that the path in an error is a shortest one.
    const queue: Consumer[] = this.levels.isPastLimit() ? [] : [...this.levels.scopes];
    const urgent: Node[] = [];
    let taken = 0;
    while (!this.isPastLimit()) {
      const consumer = urgent.pop() ?? queue[taken++];
      if (!consumer) break;
      for (const node of this.connect(consumer)) (node.source.type.depth > suspectDepth ? urgent : queue).push(node);
    }
  }

  /** Whether the graph shows something that another pass would do better. */
  review(): boolean {
    const { nodes, levels, interned } = this;
    if (this.isPastLimit()) return false;
    if (reviewDecorators(nodes, levels, interned)) return true;
    if (levels.conditions.length === 0) return false;
    const isFaulty = this.failures.size > 0 || this.findings.length > 0 || circlesOf(nodes).length > 0;
    return isFaulty && reviewSides(levels, interned);
  }

  finish(): Wiring {
    const { spec, levels, nodes, findings } = this;
    const hooks = this.hooks();
    if (this.isTooLarge()) findings.push({ diagnostic: tooLarge(spec), nodes: [] });
    else if (this.failures.size === 0) findings.push(...checkHomes(nodes, levels, this.interned));
    findings.push(...levels.faults.map((diagnostic) => ({ diagnostic, nodes: [] })));
    findings.push(...reportFailures([...this.failures.values()], [...levels.scopes, ...nodes]));
    return { spec, levels, scopes: levels.scopes, nodes, hooks, findings };
  }

  private isTooLarge(): boolean {
    return this.fansOut || Math.max(this.listed, this.nodes.length) > limits.providers;
  }

  private isPastLimit(): boolean {
    return this.isTooLarge() || this.failures.has(tooDeep);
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
      node.sides = this.interned.asMatched(this.interned.sidesOf(node));
      for (const fault of node.source.faults) this.report(faultOfSource(fault, node, this.levels), node);
      reached.push(node);
      if (node.source.type.depth > 0 && ++this.instantiations === suspectInstantiations) {
        this.fansOut = fansOutPastLimit(this.nodes, this.levels);
      }
    }
    return reached;
  }

  private connectUnasked(scope: Scope): Supply[] {
    const { levels, interned } = this;
    scope.resolvable = resolvablesOf(scope, levels, interned);
    scope.eager = eagerSupplies(scope, levels, interned);
    const calls = scope.parent ? [] : levels.hooks.flatMap((hook) => callOf(hook, levels, interned)?.supply ?? []);
    const supplies = [...scope.resolvable.map(({ supply }) => supply), ...scope.eager, ...calls];
    scope.edges = scope.edges.concat(edgesOf(scope, supplies));
    return supplies;
  }

  /** Only now is it known which unlisted classes the container owns. */
  private hooks(): Hook[] {
    const { scope } = this.levels.container;
    const { hooks, starts } = attachHooks(this.nodes, this.levels, this.interned, this.spec.testing);
    scope.eager = scope.eager.concat(starts);
    scope.edges = scope.edges.concat(edgesOf(scope, starts));
    return hooks;
  }

  private report(diagnostic: Diagnostic, node: Node): void {
    this.findings.push({ diagnostic, nodes: [node] });
  }
}
