// Finds the calls of a container's library, and all the code that leads to one.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { type FunctionWithBody, hasBody, isNamedFunction, lastName, unwrapped, wrapped } from "./codebase.js";
import type { Surroundings } from "./copy.js";
import { isContainer } from "./purity.js";
import { at, unbound, type Value } from "./values.js";

export class Leads {
  /** The calls of the library, each with the name of its function. */
  readonly methods = new Map<TS.Node, string>();
  /** The nodes that hold a call which changes the container, or call a function that does. */
  readonly registering = new Set<TS.Node>();
  /** The same for any call of the library. */
  readonly leading = new Set<TS.Node>();
  /** The calls of the app's own functions that are among `leading`. */
  readonly callees = new Map<TS.Node, FunctionWithBody>();

  /** Each `container.get` that is called by way of `call`, `apply` or `bind`. */
  readonly lentFetches: TS.Node[] = [];

  /** `steps` count as calls that change the container. */
  constructor(
    private readonly around: Surroundings,
    names: { readonly registering: readonly string[]; readonly fetching: readonly string[] },
    steps: readonly TS.Node[],
  ) {
    const { codebase } = around.reading;
    // A decorator of the app's own is a call with the class as its argument.
    const calls = [
      ...codebase.all(ts.isCallOrNewExpression),
      ...codebase.classes.flatMap((each) => ts.getDecorators(each) ?? []),
    ];
    const all = new Set([...names.registering, ...names.fetching]);
    for (const call of calls.filter(ts.isCallExpression)) {
      const method = this.methodOf(call, all);
      if (method !== undefined) this.methods.set(call, method);
      else this.reportIndirect(call, all, names.fetching);
    }
    const changing = [...this.methods].flatMap(([call, method]) => (names.registering.includes(method) ? call : []));
    this.spread([...changing, ...steps], calls, this.registering);
    this.spread([...this.methods.keys(), ...steps], calls, this.leading);
  }

  /** Whether it runs when it is called, and not as a part of the code around it, as a callback is taken to. */
  readonly isCalled = (node: TS.Node): node is FunctionWithBody => {
    if (!hasBody(node)) return false;
    const { parent } = wrapped(node);
    const isResult = ts.isReturnStatement(parent) || hasBody(parent);
    return isNamedFunction(node) || ts.isPropertyAssignment(parent) || (isResult && this.registering.has(node));
  };

  calleeOf(call: Value): (Value & { node: FunctionWithBody }) | undefined {
    const { values } = this.around.reading;
    const callee = at((call.node as TS.CallExpression).expression, call);
    if (!ts.isNewExpression(call.node)) return values.functionOf(callee);
    const node = values.classOf(callee)?.members.filter(ts.isConstructorDeclaration).find(hasBody);
    return node && { node: node as FunctionWithBody, bindings: unbound };
  }

  private methodOf({ expression }: TS.CallExpression, names: ReadonlySet<string>): string | undefined {
    const { reading, dialect } = this.around;
    const { codebase } = reading;
    const written = lastName(expression);
    const name =
      written !== undefined && ts.isIdentifier(expression) && !names.has(written)
        ? declaredAs(codebase.declarationOf(expression))
        : written;
    if (name === undefined || !names.has(name)) return undefined;
    return codebase.isFunctionOf(dialect.packages, expression) ? name : undefined;
  }

  /** `container[name](…)`, and `container.register.call(…)` with its kin. */
  private reportIndirect(call: TS.CallExpression, names: ReadonlySet<string>, fetching: readonly string[]): void {
    const { reading, dialect } = this.around;
    const callee = unwrapped(call.expression);
    const isComputed = ts.isElementAccessExpression(callee) && lastName(callee) === undefined;
    const isBorrowed =
      ts.isPropertyAccessExpression(callee) &&
      /^(call|apply|bind)$/.test(callee.name.text) &&
      names.has(lastName(callee.expression) ?? "");
    if (isComputed && isContainer(this.around, callee.expression))
      reading.unread(call, "Which of the container's methods this calls cannot be read.", "anything");
    if (!isBorrowed || !reading.codebase.isFunctionOf(dialect.packages, callee.expression)) return;
    const name = lastName(callee.expression)!;
    if (fetching.includes(name)) this.lentFetches.push(callee.expression);
    else reading.unread(call, `What is done with ${name} here cannot be read.`, "anything");
  }

  /** Marks all that holds one of the sites, and all that calls a function which does. */
  private spread(
    sites: TS.Node[],
    calls: readonly (TS.CallExpression | TS.NewExpression | TS.Decorator)[],
    marked: Set<TS.Node>,
  ): void {
    const names = new Set<string | undefined>();
    const found = new Map<TS.Node, FunctionWithBody | undefined>();
    for (let fresh = sites; fresh.length > 0;) {
      for (const site of fresh) {
        for (let node = site; node && !marked.has(node); node = node.parent) {
          marked.add(node);
          if (hasBody(node)) names.add(nameOf(node));
        }
      }
      fresh = calls.filter((call) => {
        if (marked.has(call) && this.callees.has(call)) return false;
        const isNamed = ts.isPropertyAccessExpression(call.expression);
        if (isNamed && !names.has(lastName(call.expression))) return false;
        if (!found.has(call)) found.set(call, this.calleeOf(at(call))?.node);
        const callee = found.get(call);
        if (!callee || !marked.has(callee)) return false;
        this.callees.set(call, callee);
        return !marked.has(call);
      });
    }
  }
}

function nameOf(node: FunctionWithBody): string | undefined {
  const named = ts.isConstructorDeclaration(node) || ts.isExpression(node) ? wrapped(node).parent : node;
  return (named as TS.NamedDeclaration).name?.getText();
}

/** The library's name for what an import or `const { bind: add } = …` has renamed. */
function declaredAs(declaration: TS.Declaration | undefined): string | undefined {
  const name =
    declaration && ts.isBindingElement(declaration) ? declaration.propertyName : ts.getNameOfDeclaration(declaration);
  return name && ts.isIdentifier(name) ? name.text : undefined;
}
