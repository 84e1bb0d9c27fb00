// Carries old code over to the spec. What it fetched from the container, or took from around it, becomes a parameter.
import type * as TS from "typescript";
import { faultsIn } from "../../../graph/data/code.js";
import { ts } from "../../../project/compiler.js";
import { arrowBody, camelCase, claim, type Code, code, pascalCase, plainText } from "../code.js";
import type { OldNeed, OldProvider } from "../old-graph.js";
import {
  descendants,
  excerpt,
  type FunctionWithBody,
  hasBody,
  isAsync,
  isInside,
  isNamedFunction,
  isSource,
  onlyResultOf,
  startsReference,
  unwrapped,
} from "./codebase.js";
import { isContainer, isPlain, isPutOff } from "./purity.js";
import type { Ask, Dialect, Reading } from "./reading.js";
import { argumentsOf, at, calling, type Value } from "./values.js";

/** Its message finishes the sentence "It is an input, because…". */
export class CannotCopy extends Error {}

export function attempt<T>(action: () => T): T | CannotCopy {
  try {
    return action();
  } catch (error) {
    if (error instanceof CannotCopy) return error;
    throw error;
  }
}

export interface Surroundings {
  readonly reading: Reading;
  readonly dialect: Dialect;
  /** The provider that stands for a variable, an argument or a field that the code shares with other code. */
  shared(value: Value): OldProvider;
}

const maxNesting = 12;

export class Copy {
  readonly needs: OldNeed[] = [];
  /** Variables from around the code that only it uses. Their state is right only if the provider is built once. */
  readonly prelude = new Map<TS.Node, Code>();
  private readonly roots: TS.Node[] = [];
  private readonly taken = new Set<string>();
  private readonly reused = new Map<unknown, string>();
  private readonly reading: Reading;

  constructor(private readonly around: Surroundings) {
    this.reading = around.reading;
  }

  of(value: Value, deferred = false): Code {
    return this.within(value.node, () => this.copy(value, deferred));
  }

  /** A first statement such as `const db = context.get(Db)` gives way to a parameter `db`. */
  bodyOf(callee: Value & { node: FunctionWithBody }): Code {
    const { body } = callee.node;
    return this.within(callee.node, () => {
      if (!ts.isBlock(body)) return this.copy(at(body, callee), false);
      let kept = [...body.statements];
      while (kept[0] && this.takesAsParameter(kept[0], callee)) kept = kept.slice(1);
      const [only, other] = kept;
      if (only && !other && ts.isReturnStatement(only) && only.expression)
        return arrowBody(this.copy(at(only.expression, callee), false));
      const statements = kept.map((statement) => {
        const comments = statement.getFullText().slice(0, statement.getLeadingTriviaWidth());
        return code`${comments}${this.copy(at(statement, callee), isPutOff(statement))}`;
      });
      return code`{${statements.flat()}\n}`;
    });
  }

  private takesAsParameter(statement: TS.Statement, around: Value): boolean {
    const [declaration, other] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
    if (!declaration?.initializer || other || !ts.isIdentifier(declaration.name)) return false;
    const ask = this.around.dialect.fetchOf(at(unwrapped(declaration.initializer), around));
    if (!ask || isPromised(unwrapped(declaration.initializer))) return false;
    if (!this.reading.values.isConstant(declaration)) return false;
    this.refuseIfComputed(at(unwrapped(declaration.initializer), around));
    this.addFetch(declaration.name.text, declaration.name, ask, false);
    return true;
  }

  private within(root: TS.Node, copy: () => Code): Code {
    if (this.roots.length > maxNesting) throw new CannotCopy("its code calls itself");
    for (const { text } of descendants(root, ts.isIdentifier).filter(isInScope)) this.taken.add(text);
    this.roots.push(root);
    const copied = copy();
    this.roots.pop();
    return copied;
  }

  private copy(root: Value, deferred: boolean): Code {
    const { references, types } = this.reading;
    const copied = references.copy(root.node, (node, inType) => {
      if (ts.isTypeReferenceNode(node) && references.openParameterIn(node, this.roots) === node) {
        const given = types.argumentFor(at(node, root));
        if (!given) throw new CannotCopy(`its code mentions the type parameter ${node.getText()}`);
        return given;
      }
      const isDeferred = () =>
        deferred || !!ts.findAncestor(node, (each) => (each === root.node ? "quit" : isPutOff(each)));
      return this.substitute(at(node, root), inType, isDeferred);
    });
    if (faultsIn(copied).length > 0) throw new CannotCopy(`its code cannot be moved (${excerpt(root.node)})`);
    return copied;
  }

  private substitute(value: Value, inType: boolean, isDeferred: () => boolean): Code | undefined {
    const { node } = value;
    const ask = this.around.dialect.fetchOf(value);
    if (ask) this.refuseIfComputed(value);
    if (ask) return this.fetched(node, ask, isDeferred());
    const isReference = ts.isIdentifier(node) ? startsReference(node) : ts.isPropertyAccessExpression(node);
    if (isReference && !inType && isContainer(this.around, node)) {
      if (ts.isPropertyAccessExpression(node.parent) && node.parent.expression === node)
        throw new CannotCopy(`its code uses the container (${excerpt(node.parent)})`);
      return this.sharedValue(value);
    }
    if (ts.isIdentifier(node)) return isReference ? this.identifier({ ...value, node }, inType, isDeferred) : undefined;
    if (ts.isPropertyAccessExpression(node) && this.isOuterThis(node.expression) && !isCallee(node))
      return this.sharedValue(value);
    if (ts.isPropertyAccessExpression(node) && this.isOutOfReach(node))
      throw new CannotCopy(`its code uses ${excerpt(node)}, which is not public`);
    if (this.isOuterThis(node) || ts.isMetaProperty(node) || node.kind === ts.SyntaxKind.ImportKeyword)
      throw new CannotCopy(`its code depends on where it stands (${excerpt(node.parent)})`);
    // The copier refuses to wait outside a function, but this code is given one.
    if (ts.isAwaitExpression(node)) return code`await ${this.copy(at(node.expression, value), isDeferred())}`;
    return ts.isCallExpression(node) ? this.inlined(value, isDeferred) : undefined;
  }

  /** Whether only the class around the copied code may use this member. */
  private isOutOfReach(access: TS.PropertyAccessExpression): boolean {
    const owner = ts.findAncestor(access, ts.isClassLike);
    if (!owner || this.roots.some((root) => isInside(owner, root))) return false;
    const member = this.reading.codebase.declarationOf(access);
    const flags = member ? ts.getCombinedModifierFlags(member) : 0;
    return ts.isPrivateIdentifier(access.name) || (flags & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
  }

  private isOuterThis(node: TS.Node): boolean {
    if (node.kind !== ts.SyntaxKind.ThisKeyword && node.kind !== ts.SyntaxKind.SuperKeyword) return false;
    const owner = ts.findAncestor(node, (each) => ts.isClassLike(each) || (hasBody(each) && !ts.isArrowFunction(each)));
    return !owner || !this.roots.some((root) => root !== owner && isInside(owner, root));
  }

  /** A fetch becomes one parameter, so it must ask for the same thing each time that it runs. */
  private refuseIfComputed({ node, bindings }: Value): void {
    const { codebase, values } = this.reading;
    const given = ts.isCallExpression(node) ? node.arguments : [];
    const varies = (name: TS.Identifier) => {
      const declaration = startsReference(name) && codebase.declarationOf(name);
      if (!declaration || !this.roots.some((root) => isInside(declaration, root))) return false;
      const resolved = values.resolve({ node: name, bindings }).node;
      return this.roots.some((root) => isInside(resolved, root)) && !isPlain(values, { node: name, bindings });
    };
    if (given.some((each) => descendants(each, ts.isIdentifier).some(varies)))
      throw new CannotCopy(`its code works out what to fetch (${excerpt(node)})`);
  }

  private fetched(node: TS.Node, ask: Ask, deferred: boolean): Code {
    const label = ask.token?.label ?? "dependency";
    const key = ask.token ? JSON.stringify([ask.token.key, ask.many, ask.optional, ask.qualifier]) : node;
    let name = deferred ? this.reused.get(key) : undefined;
    if (name === undefined) {
      name = claim(deferred ? `get${pascalCase(label)}` : camelCase(label), this.taken);
      this.reused.set(key, name);
      this.addFetch(name, node, ask, deferred);
    }
    const use = deferred ? `${name}()` : name;
    return [isPromised(node) && !ts.isAwaitExpression(node.parent) ? `Promise.resolve(${use})` : use];
  }

  private addFetch(name: string, node: TS.Node, ask: Ask, deferred: boolean): void {
    const { types, codebase } = this.reading;
    const whole = codebase.checker.getTypeAtLocation(node);
    const written = ts.isCallExpression(node) && !ask.many ? node.typeArguments?.[0] : undefined;
    const type = types.of((isPromised(node) && codebase.checker.getAwaitedType(whole)) || whole, written);
    this.needs.push(
      this.reading.need(name, node, ask, { deferred, optional: !!ask.optional, type: types.known(type) }),
    );
  }

  /** A function that is handed the container is copied too, for what it fetches. */
  private inlined(call: Value, isDeferred: () => boolean): Code | undefined {
    const given = argumentsOf(call);
    if (!given.some(({ node }) => isContainer(this.around, node))) return undefined;
    const callee = this.reading.values.functionOf(at((call.node as TS.CallExpression).expression, call));
    if (!callee) return undefined;
    const bindings = calling(callee, call);
    const result = isAsync(callee.node) ? undefined : onlyResultOf(callee.node);
    const body = this.within(callee.node, () =>
      this.copy({ node: result ?? callee.node.body, bindings }, isDeferred()),
    );
    return result
      ? this.inPlaceOf(call.node, result, body)
      : code`(${isAsync(callee.node) ? "async " : ""}() => ${body})()`;
  }

  private identifier(
    value: Value & { node: TS.Identifier },
    inType: boolean,
    isDeferred: () => boolean,
  ): Code | undefined {
    const { node, bindings } = value;
    const { codebase, references, values } = this.reading;
    const declaration = codebase.declarationOf(node);
    if (/^(__dirname|__filename|require|module)$/.test(node.text) && !(declaration && isSource(declaration)))
      throw new CannotCopy(`its code depends on where it stands (${node.text})`);
    if (!declaration || !isSource(declaration)) return undefined;
    if (bindings.has(declaration)) {
      const given = bindings.get(declaration);
      if (!given) return ["undefined"];
      const core = unwrapped(given.node);
      const isCopied = ts.isIdentifier(core) || hasBody(core) || isPlain(values, given);
      return isCopied ? this.inPlaceOf(node, given.node, this.of(given, isDeferred())) : this.sharedValue(given);
    }
    if (this.roots.some((root) => isInside(declaration, root))) return [{ kind: "bound", name: node.text }];
    if (references.ofSymbol(codebase.checker.getExportSymbolOfSymbol(codebase.symbolOf(node)!), inType))
      return undefined;
    if (inType || ts.isClassDeclaration(declaration) || ts.isEnumDeclaration(declaration))
      throw new CannotCopy(`its code mentions ${node.text}, which is not exported`);

    const resolved = values.resolve(value);
    const isVariable = ts.isVariableDeclaration(declaration);
    const initial = isVariable && declaration.initializer && at(declaration.initializer, value);
    if (hasBody(resolved.node) && hasBody(initial ? unwrapped(initial.node) : declaration))
      return this.helper(node.text, resolved);
    if (initial && isPlain(values, value)) return this.inPlaceOf(node, initial.node, this.of(initial));
    if (isPlain(values, resolved)) return this.inPlaceOf(node, resolved.node, this.of(resolved));
    const state = isVariable && this.ownState(declaration, value);
    if (!state && this.mayChangeMeanwhile(node, declaration))
      throw new CannotCopy(`its code shares the variable ${node.text}, which changes`);
    return state || this.sharedValue(at(declaration, value));
  }

  /** An input has one value, whereas a function sees what other functions assign to a variable, and they what it does. */
  private mayChangeMeanwhile(use: TS.Identifier, declaration: TS.Declaration): boolean {
    const scopeOf = (node: TS.Node) => ts.findAncestor(node, hasBody);
    const scope = scopeOf(use);
    const runsLater = !!scope && this.roots.some((root) => isInside(scope, root));
    return (
      runsLater && this.reading.values.changes.to(declaration).some((each) => scopeOf(each) !== scopeOf(declaration))
    );
  }

  /** Whether the code between a variable and its use may be reached twice, so that two providers would share it. */
  private isReachedTwice(declaration: TS.Node): boolean {
    const { mentions } = this.reading.codebase;
    return !!ts.findAncestor(this.roots.at(-1), (node) => {
      if (isInside(declaration, node)) return "quit";
      if (!isNamedFunction(node)) return ts.isIterationStatement(node, false);
      return mentions.anywhere((ts.isExpression(node) ? node.parent : node) as TS.NamedDeclaration).length > 1;
    });
  }

  /** In parentheses, if what is around the replaced node could take it apart. */
  private inPlaceOf(replaced: TS.Node, node: TS.Node, copied: Code): Code {
    const { parent } = replaced;
    const isArgument = ts.isCallOrNewExpression(parent) && parent.expression !== replaced;
    const standsAlone = this.roots.includes(replaced) || isArgument || ts.isObjectLiteralElement(parent);
    const isTight = ts.isLeftHandSideExpression(node) && !/^(\{|function|async )/.test(plainText(copied));
    return standsAlone || isTight ? copied : code`(${copied})`;
  }

  private helper(name: string, callee: Value): Code {
    const known = helpers.get(callee.node);
    if (known === "copying") throw new CannotCopy(`its code calls ${name}, which is not exported and calls itself`);
    if (known) return known;
    const copy = new Copy(this.around);
    helpers.set(callee.node, "copying");
    try {
      const helper: Code = [{ kind: "hoisted", hint: name, code: copy.of(callee) }];
      if (copy.needs.length > 0 || copy.prelude.size > 0)
        throw new CannotCopy(`its code calls ${name}, which is not exported and uses what is around it`);
      helpers.set(callee.node, helper);
      return helper;
    } catch (error) {
      helpers.delete(callee.node);
      throw error;
    }
  }

  private ownState(declaration: TS.VariableDeclaration, around: Value): Code | undefined {
    const { codebase, values, types } = this.reading;
    const { name, initializer } = declaration;
    const isOwn = codebase.referencesTo(declaration).every((each) => this.roots.some((root) => isInside(each, root)));
    if (!isOwn || values.isConstant(declaration) || (initializer && !isPlain(values, at(initializer, around))))
      return undefined;
    if (this.isReachedTwice(declaration)) return undefined;
    const type = declaration.type && types.ofNode(declaration.type);
    const annotation = type && code`: ${type.code ?? "any"}${type.code ? type.orEmpty : ""}`;
    const start = initializer && code` = ${this.of(at(initializer, around))}`;
    this.prelude.set(declaration, code`let ${name.getText()}${annotation ?? ""}${start ?? ""};`);
    return [name.getText()];
  }

  private sharedValue(value: Value): Code {
    const provider = this.around.shared(value);
    let name = this.reused.get(provider);
    if (name === undefined) {
      // The variable's own name is free, now that the variable is gone.
      const isFree = !this.needs.some((need) => need.name === provider.name) && !this.declares(provider.name);
      this.reused.set(provider, (name = isFree ? provider.name : claim(provider.name, this.taken)));
      this.taken.add(name);
      this.needs.push(this.reading.need(name, value.node, provider, { type: provider.type }));
    }
    return [{ kind: "bound", name }];
  }

  private declares(name: string): boolean {
    const names = this.roots.flatMap((root) => descendants(root, ts.isIdentifier));
    return names.some((each) => each.text === name && isInScope(each) && !startsReference(each));
  }
}

/** One copy of each, however many providers call it. */
const helpers = new WeakMap<TS.Node, Code | "copying">();

function isInScope(node: TS.Identifier): boolean {
  const { parent } = node;
  return (
    startsReference(node) || ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent)
  );
}

function isCallee(node: TS.Node): boolean {
  return ts.isCallExpression(node.parent) && node.parent.expression === node;
}

function isPromised(fetch: TS.Node): boolean {
  return ts.isCallExpression(fetch) && fetch.expression.getText().endsWith("Async");
}
