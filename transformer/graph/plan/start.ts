// How each node is held, and in what order the container builds its share at start.
import { type Consumer, isCondition, isNode, type Node, type Scope } from "../data/nodes.js";
import { reachable, reaching } from "../data/traversal.js";
import type { Wiring } from "../wiring.js";
import type { Demand } from "./demand.js";
import type { Leads } from "./leads.js";
import { besideConsumers, hasNoEffects } from "./placing.js";
import { isEverywhere } from "../data/sides.js";
import { eagerNodesOf, eagerTargets, type Timing } from "./timing.js";

export type Form =
  /** Passed in by the caller. */
  | "input"
  /** A line of the container's start-up, awaited if its provider is async. */
  | "const"
  /** Built once, at first use. */
  | "lazy"
  /** Built at each use. */
  | "fresh"
  /** The same two, where there is something to wait for. */
  | "task"
  | "fresh task";

/** The tasks that an owner waits for at start. */
export function startTasksOf(scope: Scope, { ordered }: Leads, timing: Timing): Node[] {
  const eager = new Set(eagerNodesOf(scope).filter((node) => timing.tasks.has(node)));
  return ordered.filter((node) => node.owner === scope && (timing.isStartTask(node) || eager.has(node)));
}

export class Start {
  /** What the container builds before its tasks, the tasks, and what it builds after them. */
  readonly before: readonly Node[];
  readonly tasks: readonly Node[];
  readonly after: readonly Node[];
  private readonly container: Scope;
  private readonly forms = new Map<Node, Form>();

  constructor(
    private readonly wiring: Wiring,
    private readonly leads: Leads,
    private readonly timing: Timing,
    private readonly demand: Demand,
    private readonly unloaded: ReadonlySet<Node>,
  ) {
    this.container = wiring.levels.container.scope;
    const tasks = startTasksOf(this.container, leads, timing);
    const inTurn = this.canAwaitInTurn(tasks);
    const afterTasks = reaching<Consumer>(tasks, leads.consumers, leads.next);
    // The conditions are read while the tasks run, to tell which of them to start.
    const underTasks = reachable<Consumer>(inTurn ? [] : [...tasks, ...wiring.nodes.filter(isCondition)], leads.next);
    for (const node of wiring.nodes)
      this.forms.set(node, this.chooseForm(node, inTurn, afterTasks.has(node) && underTasks.has(node)));
    this.tasks = inTurn ? [] : tasks;
    [this.before, this.after] = this.steps(afterTasks);
  }

  formOf(node: Node): Form {
    return this.forms.get(node) ?? "lazy";
  }

  /** Whether the container builds it at start, whatever is chosen or replaced. */
  isSure(node: Node): boolean {
    if (node.owner !== this.container || this.wiring.spec.testing) return false;
    if (node.source.construction.kind === "value") return this.demand.isAlwaysNeeded(node) && !this.unloaded.has(node);
    return this.timing.rooted.has(node) && isEverywhere(this.demand.atStart(node));
  }

  /** Where each task needs the one before it, nothing could start together, and plain awaits do. */
  private canAwaitInTurn(tasks: readonly Node[]): boolean {
    const { timing } = this;
    // A plain await cannot be given up, nor say what it waits for.
    if (this.wiring.levels.deadlines?.start) return false;
    return tasks.every((task, index) => {
      const needed = timing.frontier(eagerTargets(task));
      const previous = tasks[index - 1];
      const isPlain =
        this.isSure(task) &&
        !this.leads.isInLoop(task) &&
        [task, ...needed].every((other) => timing.isStartTask(other));
      return isPlain && (!previous || needed.includes(previous));
    });
  }

  private chooseForm(node: Node, inTurn: boolean, isBetweenTasks: boolean): Form {
    const isTask = this.timing.tasks.has(node);
    if (node.source.construction.kind === "input") return "input";
    if (node.lifetime === "transient") return isTask ? "fresh task" : "fresh";
    if (isTask) return this.isSure(node) && inTurn ? "const" : "task";
    return this.isSure(node) && !this.leads.isInLoop(node) && !isBetweenTasks ? "const" : "lazy";
  }

  private steps(afterTasks: ReadonlySet<Consumer>): [before: Node[], after: Node[]] {
    const { container, leads, timing, demand } = this;
    const eager = new Set(eagerNodesOf(container));
    const built = leads.ordered.filter((node) => {
      const form = this.formOf(node);
      const isCalled = (form === "lazy" && timing.rooted.has(node)) || (form === "fresh" && eager.has(node));
      return node.owner === container && (form === "const" || isCalled);
    });
    // What a test leaves unneeded is only known once every `when` has been decided.
    if (this.wiring.spec.testing && built.some(isCondition)) return [[], firstOf(built, isCondition)];

    const isChosen = (node: Node) => this.formOf(node) !== "const" && !isEverywhere(demand.atStart(node));
    const sure = built.filter((node) => !isChosen(node));
    const placed = (steps: readonly Node[]) =>
      besideConsumers(steps, leads.consumers, (node) => this.canBeBuiltLater(node));
    const before = sure.filter((node) => !afterTasks.has(node));
    return [
      // Values come first: one that only a thunk reaches is no less an existing value.
      placed(firstOf(before, (node) => node.source.construction.kind === "value")),
      // Last come those that a `when` decides on, by when every condition can be read.
      [...placed(sure.filter((node) => afterTasks.has(node))), ...built.filter(isChosen)],
    ];
  }

  /** Whether its line may stand anywhere before that of its only consumer. */
  private canBeBuiltLater(node: Node): boolean {
    const isShared = (each: Node) => each.lifetime !== "transient";
    const isConstant = (each: Consumer | undefined) =>
      each !== undefined && isNode(each) && this.formOf(each) === "const";
    // A consumer that is no constant could be built early, by way of a thunk.
    if (isConstant(node) && !isConstant(node.reachedBy?.from)) return false;
    return isShared(node) && hasNoEffects(node, isShared, this.wiring.levels.catalog);
  }
}

/** The nodes, with those that pass the test moved to the front. */
function firstOf(nodes: readonly Node[], isFirst: (node: Node) => boolean): Node[] {
  return [...nodes.filter(isFirst), ...nodes.filter((node) => !isFirst(node))];
}
