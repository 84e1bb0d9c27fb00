// A container once its needs are matched: what the checks, the plan and the public graph are made from.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Allowance, ContainerSpec } from "./data/entries.js";
import { type Consumer, type Edge, type Hook, type Node, type Scope, undecorated } from "./data/nodes.js";
import { reachable } from "./data/traversal.js";
import { Levels } from "./lower/levels.js";

export interface Finding {
  readonly diagnostic: Diagnostic;
  readonly nodes: readonly Node[];
  /** The need that a guess is about. */
  readonly need?: string | undefined;
}

export interface Wiring {
  readonly spec: ContainerSpec;
  readonly levels: Levels;
  /** The container first; a parent before its scopes. */
  readonly scopes: readonly Scope[];
  readonly nodes: readonly Node[];
  /** In the order of the spec. */
  readonly hooks: readonly Hook[];
  /** The phases with a hook of which only the call can tell whether it is async. */
  readonly untypedPhases?: ReadonlySet<Hook["phase"]>;
  readonly findings: Finding[];
  /** The allowances that cover a guess. Unset where an error kept guesses from being looked for. */
  readonly covering?: ReadonlySet<Allowance>;
}

/** Whether it is listed `.lazy()`, or wraps what is. */
export function isLazy(node: Node): boolean {
  return undecorated(node).provider?.lazy === true;
}

/** Whether the edge passes an async thunk or factory, which is where a lazy module is loaded. */
export function canLoad({ through }: Edge): boolean {
  return through.some((each) => each.kind !== "promise" && each.async);
}

/** The lazy nodes, and those that nothing else leads to. */
export function lazyNodes({ scopes, nodes }: Pick<Wiring, "scopes" | "nodes">): Set<Node> {
  const loaded = reachable<Consumer>(scopes, ({ edges }) => edges.map(({ to }) => to).filter((node) => !isLazy(node)));
  return new Set(nodes.filter((node) => !loaded.has(node)));
}
