// Visits the calls on the old container in the order in which they would run. It follows the app's own functions with
// their arguments, so a helper that registers what it is given is read once for each use.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { keyOfSides, type Side } from "../old-graph.js";
import { both, type Choice, type Choices } from "./choices.js";
import { descendants, type FunctionWithBody, hasBody, idOf, unwrapped, wrapped } from "./codebase.js";
import { containerOf } from "./containers.js";
import { doubtsAround, sidesAround, wayOutOf } from "./guards.js";
import { Leads } from "./leads.js";
import { holdsFor, makesContainer, makingOf, receiverOf } from "./making.js";
import { Programs } from "./programs.js";
import type { Providers } from "./providers.js";
import { awaits, isContainer } from "./purity.js";
import {
  argumentsOf,
  at,
  type Bindings,
  calling,
  callingWith,
  type Doubt,
  evaluationOf,
  type Value,
} from "./values.js";

/** Code that changes or asks the container, at one time that it runs. */
export interface Step extends Value {
  /** Nothing in the project leads to it. */
  readonly isUncalled: boolean;
  /** The conditions under which it runs, unless it never does. They are read on demand, as a fetch has no use for them. */
  readonly conditions: () => readonly Side[] | undefined;
  /** Why it may not run just once, here, under those conditions. What also holds for making its container is left out. */
  readonly doubts: () => readonly Doubt[];
}

/** A call of one of the library's functions or methods. */
export interface Site extends Step {
  readonly node: TS.CallExpression;
  readonly method: string;
}

export interface Visitor {
  /** The names of the calls that change the container, and of those that only ask it. */
  readonly registering: readonly string[];
  readonly fetching: readonly string[];
  /** Returns what is still to be searched for calls, such as a module that is loaded. Its arguments are not, unless returned. */
  visit(site: Site): readonly Choice[];
  /** Other code that changes the container where it stands, such as a class with a decorator that registers. */
  readonly steps?: { readonly nodes: readonly TS.Node[]; visit(step: Step): void };
  /** Whether this is left for `visit` to bring in. */
  skips?(node: TS.Node): boolean;
}

/** How some code was come to. */
interface Way {
  readonly conditions: Step["conditions"];
  readonly doubts: Step["doubts"];
  /** The call that loads the module which holds the code, and so says whose container it acts on. */
  readonly loader?: Value | undefined;
}

interface Frame {
  readonly bindings: Bindings;
  /** The function, loop or file that is being walked. */
  readonly body: TS.Node;
  readonly way: Way;
}

const always: Way = { conditions: () => [], doubts: () => [] };

export class Walk {
  readonly leads: Leads;
  private readonly steps: ReadonlySet<TS.Node>;
  private readonly programs: Programs;
  private readonly entered = new Set<TS.Node>();
  /** For each function with its arguments and conditions, the start from which it was followed. */
  private readonly followed = new Map<string, TS.Node | "twice">();
  private readonly stack = new Set<TS.Node>();
  /** The file or uncalled function that the walk has begun with. */
  private start: TS.Node | undefined;
  private hasRegistered = false;

  constructor(
    private readonly providers: Providers,
    private readonly choices: Choices,
    private readonly visitor: Visitor,
  ) {
    this.steps = new Set(visitor.steps?.nodes);
    this.leads = new Leads(providers, visitor, [...this.steps]);
    const { registering, methods, callees } = this.leads;
    const isAtTop = (node: TS.Node) => !ts.findAncestor(node, this.leads.isCalled);
    const changing = [...methods.keys(), ...callees.keys(), ...this.steps].filter((node) => registering.has(node));
    const fetches = [...methods].filter(([, method]) => visitor.fetching.includes(method));
    const filesOf = (nodes: readonly TS.Node[]) => new Set(nodes.map((node) => node.getSourceFile()));
    this.programs = new Programs(providers.reading.codebase, {
      registering: filesOf(changing.filter(isAtTop)),
      fetching: filesOf(fetches.map(([call]) => call)),
    });
  }

  run(): void {
    const { codebase } = this.providers.reading;
    const { leading, registering, callees } = this.leads;
    for (const file of this.programs.files) this.begin(file, always);

    const called = new Set<TS.Node>(callees.values());
    const left = [...leading].filter(
      (node) => this.leads.isCalled(node) && codebase.isOwn(node) && !this.entered.has(node),
    );
    const uncalled = left.filter((node) => !called.has(node));
    // If one function does all the registering, whoever uses the container has called it.
    const [only, other] = this.hasRegistered ? [] : uncalled.filter((node) => registering.has(node));
    for (const node of [...uncalled, ...left.filter((each) => registering.has(each))]) {
      const why = "No call of this function can be found, so whether and when it runs cannot be told.";
      if (!this.entered.has(node)) this.begin(node, node === only && !other ? always : doubted(always, { node, why }));
    }
    this.start = undefined;
  }

  /** Walks a file, a function, or any other code. */
  enter(value: Value, way: Way = always): void {
    const { node, bindings } = value;
    if (!this.leads.leading.has(node)) return;
    if (this.stack.has(node)) {
      if (this.leads.registering.has(node) && way.conditions())
        this.providers.reading.unread(
          node,
          "This registers, and calls itself. Only its first run is read.",
          "anything",
        );
      return;
    }
    this.entered.add(node);
    this.stack.add(node);
    this.walk(hasBody(node) ? node.body : node, { bindings, body: node, way });
    this.stack.delete(node);
  }

  private begin(node: TS.Node, way: Way): void {
    this.start = node;
    this.enter(at(node), way);
  }

  private walk(node: TS.Node, frame: Frame): void {
    const { leading, registering, methods } = this.leads;
    if (this.visitor.skips?.(node) || (node !== frame.body && this.leads.isCalled(node))) return;
    // A function that registers may be handed on as an argument, so its calls are known only here.
    if (!leading.has(node) && !registering.has(frame.body)) return;
    const value = at(node, frame);
    const way: Way = {
      loader: frame.way.loader,
      conditions: () => {
        const outer = frame.way.conditions();
        return outer && both(outer, ...sidesAround(this.choices.conditions, value, frame.body));
      },
      doubts: () => [...frame.way.doubts(), ...doubtsAround(node, frame.body)],
    };
    const method = methods.get(node);
    // What follows `bind(…)` is the binding's own code.
    let head = method === undefined ? headOf(node) : undefined;
    while (head && !methods.has(head)) head = headOf(head);
    if (head && this.visitor.registering.includes(methods.get(head)!)) this.walk(head, frame);
    else if (method !== undefined) {
      const call = node as TS.CallExpression;
      this.walk(call.expression, frame);
      for (const rest of this.visitor.visit({ ...this.stepAt(value, way), node: call, method }))
        this.enter(rest.value, { ...narrowed(way, rest.when), loader: receiverOf(value) ?? way.loader });
    } else if (!this.walkLoop(value, way)) {
      const isCall = (ts.isCallOrNewExpression(node) || ts.isDecorator(node)) && !hasBody(unwrapped(node.expression));
      const callee = isCall ? this.leads.calleeOf(value) : undefined;
      const follows = callee && leading.has(callee.node);
      // A function that is handed to a helper which registers is that helper's to deal with.
      const isHandedOn = (child: TS.Node) =>
        follows && registering.has(callee.node) && hasBody(child) && !registering.has(child);
      ts.forEachChild(node, (child) => void (isHandedOn(child) || this.walk(child, frame)));
      if (follows) this.follow(callee, value, doubted(way, this.leavesRunning(node, callee.node, frame)));
      if (this.steps.has(node)) this.visitor.steps?.visit(this.stepAt(value, way));
    }
  }

  private stepAt(value: Value, way: Way): Step {
    const { start, programs } = this;
    const file = start && ts.isSourceFile(start) ? start : undefined;
    this.hasRegistered ||= this.leads.registering.has(value.node) && !this.steps.has(value.node);
    const doubts = () => {
      const making = makingOf(this.providers, receiverOf(value)) ?? makingOf(this.providers, way.loader) ?? [];
      const isSure = !file || programs.isSure(file, making.at(-1)?.getSourceFile());
      const why =
        file && programs.isLoaded(file)
          ? "Not every program loads this file."
          : "No program is sure to load this file.";
      // The innermost doubt says enough.
      const inner = way.doubts().findLast((doubt) => !holdsFor(doubt, making));
      return inner ? [inner] : isSure ? [] : [{ node: file, why }];
    };
    return { ...value, conditions: way.conditions, doubts, isUncalled: !!start && (!file || !programs.isLoaded(file)) };
  }

  /** A loop over a list that can be read is walked once for each member. */
  private walkLoop(value: Value, way: Way): boolean {
    const { node } = value;
    const { values } = this.providers.reading;
    const callback = isEach(node) && node.arguments[0] ? values.functionOf(at(node.arguments[0], value)) : undefined;
    const variable =
      ts.isForOfStatement(node) && ts.isVariableDeclarationList(node.initializer) && node.initializer.declarations[0];
    const list = variable ? node.expression : callback && receiverOf(value)?.node;
    const elements = list && this.choices.elements(at(list, value));
    if (!elements || elements.some(({ isUnreadable }) => isUnreadable)) return false;
    const why =
      callback && awaits(callback.node.body)
        ? "The runs of this function overlap, as it waits."
        : "This may end its loop early.";
    const unsure = variable ? wayOutOf(node) : awaits(callback!.node.body) && callback!.node;
    for (const element of elements) {
      const inner = unsure ? doubted(narrowed(way, element.when), { node: unsure, why }) : narrowed(way, element.when);
      if (variable) {
        this.walk(node.statement, {
          bindings: new Map(value.bindings).set(variable, element.value),
          body: node,
          way: inner,
        });
      } else if (callback) {
        this.entered.add(callback.node);
        this.walk(callback.node.body, {
          bindings: callingWith(callback, element.value),
          body: callback.node,
          way: inner,
        });
      }
    }
    return true;
  }

  /** Whether what registers after this call may do so before the function has finished. */
  private leavesRunning(call: TS.Node, callee: FunctionWithBody, { body }: Frame): Doubt | undefined {
    const { parent } = wrapped(call);
    if (ts.isAwaitExpression(parent) || ts.isReturnStatement(parent) || !awaits(callee.body)) return undefined;
    const calls = descendants(body, ts.isCallOrNewExpression);
    const isOvertaken = calls.some((each) => each.pos >= call.end && this.leads.registering.has(each));
    return isOvertaken
      ? { node: call, why: "Nothing waits for this call, so what follows it may register first." }
      : undefined;
  }

  /** Several programs may set one container up with the same function, which counts once. */
  private follow(callee: Value & { node: FunctionWithBody }, call: Value, way: Way): void {
    const { values } = this.providers.reading;
    const { start, programs, leads } = this;
    const callers = [...leads.callees.values()].filter((each) => each === callee.node).length;
    // The spec is for the containers of all its callers, so their arguments stay open.
    if (callers > 1 && makesContainer(this.providers, leads, callee.node))
      return this.entered.has(callee.node) ? undefined : this.enter(at(callee.node));
    const registers = leads.registering.has(callee.node);
    const idFor = registers ? evaluationOf : ({ node }: Value) => idOf(node);
    const identify = (each: Value) =>
      isContainer(this.providers, each.node) ? containerOf(this.providers, each)?.key : idFor(values.resolve(each));
    const receiver = receiverOf(call);
    const given = [...(receiver && ts.isIdentifier(receiver.node) ? [receiver] : []), ...argumentsOf(call)];
    const sides = registers && (way.conditions() ? keyOfSides(way.conditions()!) : "never");
    const key = JSON.stringify([idFor(callee), given.map(identify), sides]);
    const first = this.followed.get(key);
    const isFile = (node: TS.Node | undefined) => !!node && ts.isSourceFile(node) && programs.isSure(node);
    const isTwice = registers && first && first !== "twice" && (first === start || (isFile(first) && isFile(start)));
    if (first && !isTwice) return;
    this.followed.set(key, first ? "twice" : (start ?? callee.node));
    const why = "This call registers again what an earlier one has registered.";
    this.enter(
      { node: callee.node, bindings: calling(callee, call) },
      first ? doubted(way, { node: call.node, why }) : way,
    );
  }
}

function isEach(node: TS.Node): node is TS.CallExpression {
  return (
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    /^(forEach|map)$/.test(node.expression.name.text)
  );
}

/** The call that a method is called on. */
function headOf(node: TS.Node): TS.Node | undefined {
  const receiver = receiverOf(at(node))?.node;
  return receiver && ts.isCallExpression(receiver) ? receiver : undefined;
}

function narrowed(way: Way, when: readonly Side[]): Way {
  const conditions = () => {
    const around = way.conditions();
    return around && both(around, ...when);
  };
  return { ...way, conditions };
}

function doubted(way: Way, doubt: Doubt | undefined): Way {
  return doubt ? { ...way, doubts: () => [...way.doubts(), doubt] } : way;
}
