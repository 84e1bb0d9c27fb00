// All that the emitter has to know of a sound wiring.
import {
  type Consumer,
  type Hook,
  isDisposable,
  isEager,
  isNode,
  isReleasedAsync,
  isUnasked,
  isWithin,
  type Node,
  ownerOf,
  type Scope,
} from "../data/nodes.js";
import { findSupplies } from "../data/supplies.js";
import { reachable } from "../data/traversal.js";
import { lazyNodes, type Wiring } from "../wiring.js";
import { Demand } from "./demand.js";
import { type DisposalPlan, planDisposal } from "./disposal.js";
import { type InventoryRow, nodesForNest, planInventory } from "./inventory.js";
import { Leads } from "./leads.js";
import { type RootClass, rootClassesOf } from "./root-classes.js";
import { type Form, Start } from "./start.js";
import { Timing } from "./timing.js";
import { planTurns, type Turn } from "./turns.js";
import { Waits } from "./waits.js";

export type OwnerKind = "plain" | "sync" | "async";

export class Plan {
  readonly container: Scope;
  readonly leads: Leads;
  readonly timing: Timing;
  readonly demand: Demand;
  readonly waits: Waits;
  readonly disposal: DisposalPlan;
  readonly start: Start;
  readonly turns: readonly Turn[];
  /** The nodes whose modules are loaded at first use. */
  readonly unloaded: ReadonlySet<Node>;
  readonly rootClasses: ReadonlyMap<Scope, readonly RootClass[]>;
  /** The nodes that Nest may have a use for, and the rows in which the container lists its share for it. */
  readonly forNest: ReadonlySet<Node>;
  readonly inventory: ReadonlyMap<Node, InventoryRow>;
  readonly startsAsync: boolean;
  /** Whether a failed start can leave something to release or to stop. */
  readonly undoesStart: boolean;
  /** Whether the container is a plain object of its roots: it is `bare()`, and has nothing to do when it closes. */
  readonly isPlainObject: boolean;
  /** Whether the container has hooks, or deadlines and something to wait for. */
  readonly hasLifecycle: boolean;
  /** The nodes whose instances the start phase is told of. */
  readonly hooked: ReadonlySet<Node>;
  private readonly hooks: ReadonlyMap<Node, Hook>;
  private readonly read = new Set<Node>();
  private readonly entries = new Set<Node>();
  /** The owners with something to do when they close. */
  private readonly closingOwners: readonly Scope[];

  constructor(readonly wiring: Wiring) {
    const { nodes, levels, hooks } = wiring;
    const container = (this.container = levels.container.scope);
    const leads = (this.leads = new Leads(wiring));
    const timing = (this.timing = new Timing(wiring));
    this.demand = new Demand(wiring, timing);
    this.unloaded = new Set([...lazyNodes(wiring)].filter((node) => !timing.rooted.has(node)));
    this.hooks = new Map(hooks.map((hook) => [hook.node, hook]));
    this.hooked = new Set(
      hooks.flatMap(({ targets = [], forwarders }) => [...targets, ...forwarders.flatMap(withInner)]),
    );
    this.turns = planTurns(container, hooks, leads.next);
    this.hasLifecycle = hooks.length > 0 || (levels.deadlines !== undefined && timing.isAsyncOwner(container));
    this.rootClasses = new Map(
      wiring.scopes.map((scope) => [scope, levels.isBare && !scope.parent ? [] : rootClassesOf(scope, levels)]),
    );
    this.forNest = levels.isBare ? new Set() : nodesForNest(wiring);
    this.inventory = new Map(planInventory(wiring, this.forNest, leads).map((row) => [row.node, row]));
    this.noteUses();
    this.start = new Start(wiring, leads, timing, this.demand, this.unloaded);
    this.waits = new Waits(
      leads,
      timing,
      (node) => this.formOf(node) === "task",
      nodes.filter((node) => this.isTask(node)),
    );
    this.disposal = planDisposal(wiring, (node) => this.formOf(node) === "const");

    const touched = this.touchedAtStart();
    const releases = touched.some(isDisposable);
    const runsTasks = touched.some((node) => this.isTask(node));
    // A start hook that fails has to wait for the stop hooks.
    const waitsForHooks =
      hooks.some(({ phase }) => phase === "start") && hooks.some((hook) => hook.async || this.isTask(hook.node));
    this.startsAsync =
      timing.hasStartTasks(container) || touched.some(isReleasedAsync) || (releases && runsTasks) || waitsForHooks;
    this.undoesStart = releases || runsTasks || this.hasLifecycle || touched.some(takesSignal);
    const signalled = leads.consumers.filter(takesSignal).map(ownerOf);
    this.closingOwners = [
      ...new Set([...this.disposal.owners, ...signalled, ...(this.hasLifecycle ? [container] : [])]),
    ];
    this.isPlainObject = levels.isBare && !wiring.spec.testing && this.closingOwners.length === 0;
  }

  formOf(node: Node): Form {
    return this.start.formOf(node);
  }

  isTask(node: Node): boolean {
    return this.formOf(node) === "task" || this.formOf(node) === "fresh task";
  }

  /** Whether a root or a thunk asks for it directly, which can happen after its owner has closed. */
  isEntry(node: Node): boolean {
    return this.entries.has(node) && (node.owner !== this.container || !this.isPlainObject);
  }

  /** Whether anything gets its instance. An eager provider may be built for its effects alone. */
  isRead(node: Node): boolean {
    return this.read.has(node) || this.hooked.has(node);
  }

  /** The hook whose function the node calls. */
  hookOf(node: Node): Hook | undefined {
    return this.hooks.get(node);
  }

  /** Whether the node notes its instances for the hooks as it builds them, since only the run can tell which it has. */
  isNoted(node: Node): boolean {
    return this.hooked.has(node) && (node.lifetime === "transient" || !this.start.isSure(node));
  }

  ownerKind(scope: Scope): OwnerKind {
    if (this.timing.isAsyncOwner(scope)) return "async";
    return this.closingOwners.some((owner) => isWithin(owner, scope)) ? "sync" : "plain";
  }

  private noteUses(): void {
    for (const consumer of this.leads.consumers) {
      for (const edge of consumer.edges) {
        if (isUnasked(edge)) continue;
        this.read.add(edge.to);
        if (!isNode(consumer) || !isEager(edge)) this.entries.add(edge.to);
      }
    }
  }

  /** A constructor may call its thunks and openers, so a failed start may have to undo what those lead to. */
  private touchedAtStart(): Node[] {
    const { before, tasks, after } = this.start;
    const promised = this.container.edges.filter((edge) => edge.through[0]?.kind === "promise").map((edge) => edge.to);
    return [
      ...reachable<Consumer>([...before, ...tasks, ...after, ...promised, ...this.hooks.keys()], this.leads.next),
    ].filter(isNode);
  }
}

function takesSignal({ supplies }: Consumer): boolean {
  return findSupplies(supplies, "signal").length > 0;
}

function withInner(decorator: Node): Node[] {
  return decorator.wraps ? [decorator, decorator.wraps.node] : [decorator];
}
