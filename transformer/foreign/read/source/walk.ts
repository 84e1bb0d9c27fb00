// Finds the calls on the old container in the order in which they would run. It follows the app's own functions with
// their arguments, so a helper that registers what it is given is read once for each use.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { keyOfSides, type Side } from "../old-graph.js";
import { both, type Choice, type Choices } from "./choices.js";
import { descendants, type FunctionWithBody, hasBody, idOf, isNamedFunction, lastName, unwrapped } from "./codebase.js";
import { containerOf } from "./containers.js";
import type { Providers } from "./providers.js";
import { isContainer } from "./purity.js";
import { argumentsOf, at, type Bindings, calling, unbound, type Value } from "./values.js";

/** A call of one of the library's functions or methods. */
export interface Site extends Value {
  readonly node: TS.CallExpression;
  readonly method: string;
  /** Nothing in the project leads to it. */
  readonly isUncalled: boolean;
  /** The conditions under which it runs, unless it never does. They are read on demand, as a fetch has no use for them. */
  readonly conditions: () => readonly Side[] | undefined;
}

export interface Visitor {
  /** The names of the calls that change the container, and of those that only ask it. */
  readonly registering: readonly string[];
  readonly fetching: readonly string[];
  /** Returns what is still to be searched for calls, such as a module that is loaded. Its arguments are not, unless returned. */
  visit(site: Site): readonly Choice[];
  /** Whether this is left for `visit` to bring in. */
  skips?(node: TS.Node): boolean;
}

interface Frame {
  readonly bindings: Bindings;
  /** The function or file that is being walked, and the conditions under which it was entered. */
  readonly body: TS.Node;
  readonly entered: () => readonly Side[] | undefined;
}

export class Walk {
  private readonly methods = new Map<TS.Node, string>();
  private readonly registering = new Set<TS.Node>();
  private readonly leading = new Set<TS.Node>();
  private readonly callees = new Map<TS.Node, FunctionWithBody>();
  private readonly visited = new Set<string>();
  private readonly stack = new Set<TS.Node>();
  private isUncalled = false;

  constructor(
    private readonly providers: Providers,
    private readonly choices: Choices,
    private readonly visitor: Visitor,
  ) {}

  run(): void {
    const { codebase } = this.providers.reading;
    const calls = codebase.all(ts.isCallOrNewExpression);
    const names = new Set([...this.visitor.registering, ...this.visitor.fetching]);
    for (const call of calls.filter(ts.isCallExpression)) {
      const method = this.methodOf(call, names);
      if (method !== undefined) this.methods.set(call, method);
    }
    const sites = [...this.methods];
    this.spread(
      sites.filter(([, method]) => this.visitor.registering.includes(method)).map(([call]) => call),
      calls,
      this.registering,
    );
    this.spread([...this.methods.keys()], calls, this.leading);

    const called = new Set<TS.Node>(this.callees.values());
    const uncalled = [...this.leading].filter(
      (node) => isNamedFunction(node) && !called.has(node) && codebase.isOwn(node),
    );
    for (const file of codebase.files) this.enter(at(file));
    this.isUncalled = true;
    for (const node of uncalled) if (!this.visited.has(idOf(node))) this.enter(at(node));
    this.isUncalled = false;
  }

  /** Walks a file, a function, or any other code. */
  enter(value: Value, entered: Frame["entered"] = () => []): void {
    const { node, bindings } = value;
    if (!this.leading.has(node) || this.stack.has(node)) return;
    this.visited.add(idOf(node));
    this.stack.add(node);
    this.walk(hasBody(node) ? node.body : node, { bindings, body: node, entered });
    this.stack.delete(node);
  }

  private methodOf({ expression }: TS.CallExpression, names: ReadonlySet<string>): string | undefined {
    const { reading, dialect } = this.providers;
    const { codebase } = reading;
    const written = lastName(expression);
    const name =
      written !== undefined && ts.isIdentifier(expression) && !names.has(written)
        ? codebase.symbolOf(expression)?.name
        : written;
    if (name === undefined || !names.has(name)) return undefined;
    return codebase.isFunctionOf(dialect.packages, expression) ? name : undefined;
  }

  /** Marks all that holds one of the sites, and all that calls a function which does. */
  private spread(
    sites: TS.Node[],
    calls: readonly (TS.CallExpression | TS.NewExpression)[],
    marked: Set<TS.Node>,
  ): void {
    const names = new Set<string | undefined>();
    for (let found = sites; found.length > 0;) {
      for (const site of found) {
        for (let node = site; node && !marked.has(node); node = node.parent) {
          marked.add(node);
          if (isNamedFunction(node))
            names.add(ts.getNameOfDeclaration(ts.isConstructorDeclaration(node) ? node.parent : node)?.getText());
        }
      }
      found = calls.filter((call) => {
        if (marked.has(call) && this.callees.has(call)) return false;
        const isCandidate = ts.isIdentifier(call.expression) || names.has(lastName(call.expression));
        const callee = isCandidate ? this.calleeOf(at(call)) : undefined;
        if (!callee || !marked.has(callee.node)) return false;
        this.callees.set(call, callee.node);
        return !marked.has(call);
      });
    }
  }

  private calleeOf(call: Value): (Value & { node: FunctionWithBody }) | undefined {
    const { values } = this.providers.reading;
    const callee = at((call.node as TS.CallExpression).expression, call);
    if (!ts.isNewExpression(call.node)) return values.functionOf(callee);
    const node = values.classOf(callee)?.members.filter(ts.isConstructorDeclaration).find(hasBody);
    return node && { node: node as FunctionWithBody, bindings: unbound };
  }

  private walk(node: TS.Node, frame: Frame): void {
    if (this.visitor.skips?.(node) || (node !== frame.body && isNamedFunction(node))) return;
    // A function that registers may be handed on as an argument, so its calls are known only here.
    if (!this.leading.has(node) && !this.registering.has(frame.body)) return;
    const value = at(node, frame);
    const conditions = () => {
      const entered = frame.entered();
      return entered && both(entered, ...this.choices.sidesAround(value, frame.body));
    };
    const method = this.methods.get(node);
    // What follows `bind(…)` is the binding's own code.
    let head = method === undefined ? headOf(node) : undefined;
    while (head && !this.methods.has(head)) head = headOf(head);
    if (head && this.visitor.registering.includes(this.methods.get(head)!)) this.walk(head, frame);
    else if (method !== undefined) {
      const call = node as TS.CallExpression;
      this.walk(call.expression, frame);
      for (const rest of this.visitor.visit({ ...value, node: call, method, conditions, isUncalled: this.isUncalled }))
        this.enter(rest.value, narrowed(conditions, rest.when));
    } else if (!this.walkLoop(value, frame, conditions)) {
      const callee =
        ts.isCallOrNewExpression(node) && !hasBody(unwrapped(node.expression)) ? this.calleeOf(value) : undefined;
      const follows = callee && this.leading.has(callee.node);
      // A function that is handed to a helper which registers is that helper's to deal with.
      const isHandedOn = (child: TS.Node) =>
        follows && this.registering.has(callee.node) && hasBody(child) && !this.registering.has(child);
      ts.forEachChild(node, (child) => void (isHandedOn(child) || this.walk(child, frame)));
      if (follows) this.follow(callee, value, conditions);
    }
  }

  /** A loop over a list that can be read is walked once for each member. */
  private walkLoop(value: Value, frame: Frame, conditions: Frame["entered"]): boolean {
    const { node } = value;
    const isEach =
      ts.isCallExpression(node) &&
      ts.isPropertyAccessExpression(node.expression) &&
      /^(forEach|map)$/.test(node.expression.name.text);
    const callback =
      isEach && node.arguments[0] ? this.providers.reading.values.functionOf(at(node.arguments[0], value)) : undefined;
    const list = ts.isForOfStatement(node)
      ? node.expression
      : callback && ((node as TS.CallExpression).expression as TS.PropertyAccessExpression).expression;
    const elements = list && this.choices.elements(at(list, value));
    if (!elements || elements.some(({ isUnreadable }) => isUnreadable)) return false;
    for (const element of elements) {
      const entered = narrowed(conditions, element.when);
      if (callback)
        this.walk(callback.node.body, {
          bindings: calling(callback, element.value, [element.value]),
          body: callback.node,
          entered,
        });
      if (!ts.isForOfStatement(node) || !ts.isVariableDeclarationList(node.initializer)) continue;
      const bindings = new Map(frame.bindings).set(node.initializer.declarations[0]!, element.value);
      this.walk(node.statement, { bindings, body: node, entered });
    }
    return true;
  }

  private makesContainer(callee: FunctionWithBody): boolean {
    const calls = descendants(callee.body, ts.isCallOrNewExpression).filter(({ expression }) =>
      /Container$/.test(lastName(expression) ?? ""),
    );
    return calls.some((call) => {
      const container = containerOf(this.providers, at(call));
      return container?.made.node === call && !container.parent;
    });
  }

  /** Several programs may set one container up with the same function, which counts once. */
  private follow(callee: Value & { node: FunctionWithBody }, call: Value, conditions: Frame["entered"]): void {
    const { values } = this.providers.reading;
    const callers = [...this.callees.values()].filter((each) => each === callee.node).length;
    // Each caller gets a container of its own from it. The spec is for all of them, so their arguments stay open.
    if (callers > 1 && this.makesContainer(callee.node))
      return this.visited.has(idOf(callee.node)) ? undefined : this.enter(at(callee.node));
    const identify = (each: Value) =>
      isContainer(this.providers, each.node) ? containerOf(this.providers, each)?.key : idOf(values.resolve(each).node);
    const sides = this.registering.has(callee.node) && keyOfSides(conditions() ?? []);
    const key = JSON.stringify([idOf(callee.node), argumentsOf(call).map(identify), sides]);
    if (this.visited.has(key)) return;
    this.visited.add(key);
    this.enter({ node: callee.node, bindings: calling(callee, call) }, conditions);
  }
}

/** The call that a method is called on. */
function headOf(node: TS.Node): TS.Node | undefined {
  const isChained = ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression);
  const receiver = isChained ? node.expression.expression : undefined;
  return receiver && ts.isCallExpression(receiver) ? receiver : undefined;
}

function narrowed(conditions: Frame["entered"], when: readonly Side[]): Frame["entered"] {
  return () => {
    const around = conditions();
    return around && both(around, ...when);
  };
}
