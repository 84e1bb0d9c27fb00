import type * as TS from "typescript";
import type { Mention, Traits } from "../../graph/data/catalog.js";
import { Compiler } from "../compiler.js";
import { Project } from "../project.js";
import { extendedBy, oneLine } from "../syntax.js";
import { annotationOf } from "./annotations.js";
import { nodesOfBody } from "./results.js";
import { tokenOf } from "./tokens.js";

export const noTraits: Traits = { unsetFields: [], tokenProperties: [], isActive: false, isInert: false };

const stateClasses = /(Map|Set|Array|Cache|Emitter|Queue|Subject|Mutex|Semaphore)$/;
const starters = /^(start|init|initialize|listen|subscribe|consume|run|on(ModuleInit|ApplicationBootstrap))$/;

/** Each trait is read when it is asked for: a body that nobody has read can be edited without a new run. */
export function traitsOfClass({ compiler, heritage }: Project, instance: TS.Type, injected: readonly string[]): Traits {
  const { ts } = compiler;
  const classes = heritage.classDeclarations(instance);
  const members = classes
    .filter((declaration) => compiler.isProjectFile(declaration.getSourceFile()))
    .flatMap(({ members }) => members.filter((each) => !compiler.hasModifier(each, ts.ModifierFlags.Static)));
  const constructors = members.filter(ts.isConstructorDeclaration);
  const methods = members.filter((member) => !ts.isConstructorDeclaration(member));
  const fields = members.filter(ts.isPropertyDeclaration).filter(({ name }) => !injected.includes(name.getText()));
  const without = (some: TS.PropertyDeclaration[], setters: readonly TS.Node[]) => {
    const assigned = assignmentsIn(compiler, some.length > 0 ? setters : []);
    return assigned.has(anyField) ? [] : some.filter(({ name }) => !assigned.has(name.getText()));
  };
  const blank = fields.filter(({ initializer }) => !initializer);
  return {
    get unsetFields() {
      const required = blank.filter((field) => isRequired(compiler, field) && !tokenOf(compiler, field));
      return without(without(required, constructors), methods).map(({ name }) => name.getText());
    },
    get state() {
      const base = heritage
        .classChain(instance)
        .find(({ symbol }) => /^(EventEmitter|Subject|LRUCache)$/.test(symbol.name));
      if (base) return base.symbol.name;
      const defaulted = constructors
        .flatMap(({ parameters }) => parameters)
        .find(
          (each) =>
            ts.isParameterPropertyDeclaration(each, each.parent) &&
            holdsState(compiler, each.initializer) &&
            !each.type,
        );
      if (defaulted) return defaulted.name.getText();
      const given = assignmentsIn(compiler, blank.length > 0 ? constructors : []);
      const holder = fields.find(({ name, initializer }) =>
        holdsState(compiler, initializer ?? given.get(name.getText())),
      );
      const writable = holder ? [] : fields.filter((field) => !compiler.hasModifier(field, ts.ModifierFlags.Readonly));
      const changed = assignmentsIn(compiler, writable.length > 0 ? methods : []);
      return (holder ?? writable.find(({ name }) => changed.has(name.getText())))?.name.getText();
    },
    get unknownBase() {
      return unknownBaseOf(compiler, classes);
    },
    get vagueBase() {
      return vagueBaseOf(compiler, instance, classes);
    },
    get tokenProperties() {
      return without(
        blank.filter((field) => tokenOf(compiler, field)),
        constructors,
      ).flatMap((field) => {
        const token = tokenOf(compiler, field);
        return token ? [{ label: field.name.getText(), place: compiler.placeOf(field.name), token }] : [];
      });
    },
    get isInert() {
      const [own, base] = classes;
      return !!own && !base && extendedBy(compiler, own).length === 0 && isInert(compiler, own);
    },
    get isActive() {
      return (
        methods.some((member) => starters.test(member.name?.getText() ?? "")) ||
        constructors.some(({ body }) => body?.statements.some((each) => isCall(compiler, each)))
      );
    },
  };
}

/** Stands for `Object.assign(this, …)` and `this[key] = …`, which may set any field. */
const anyField = "*";

/** The fields that the members assign or count on, each with what it is given. */
function assignmentsIn({ ts }: Compiler, members: readonly TS.Node[]): Map<string, TS.Expression | undefined> {
  const { SyntaxKind } = ts;
  const assigned = new Map<string, TS.Expression | undefined>();
  const isThis = (node: TS.Node | undefined) => node?.kind === SyntaxKind.ThisKeyword;
  const note = (target: TS.Node, value?: TS.Expression): void => {
    if (ts.isPropertyAccessExpression(target)) {
      if (isThis(target.expression)) assigned.set(target.name.text, value);
    } else if (ts.isElementAccessExpression(target)) {
      if (isThis(target.expression)) assigned.set(anyField, undefined);
    } else {
      // A pattern, as in `({ host: this.host } = settings)`.
      target.forEachChild((part) => note(part));
    }
  };
  const visit = (node: TS.Node): void => {
    if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      if (kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment) note(node.left, node.right);
    } else if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
      if (node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken)
        note(node.operand);
    } else if (ts.isCallExpression(node) && isThis(node.arguments[0]) && node.expression.getText().endsWith("assign")) {
      assigned.set(anyField, undefined);
    }
    node.forEachChild(visit);
  };
  members.forEach(visit);
  return assigned;
}

/** An empty list or object, or a new collection, is there to be filled. */
function holdsState(compiler: Compiler, value: TS.Expression | undefined): boolean {
  const { ts } = compiler;
  const node = value && compiler.unwrap(value);
  if (!node) return false;
  if (ts.isArrayLiteralExpression(node)) return node.elements.length === 0;
  if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0;
  if (!ts.isNewExpression(node)) return node.getText() === "Object.create(null)";
  // One that starts with its members written out is a table to look things up in.
  const isTable = node.arguments?.some((each) => ts.isArrayLiteralExpression(each) && each.elements.length > 0);
  return !isTable && stateClasses.test(node.expression.getText());
}

export function isInert(compiler: Compiler, declaration: TS.ClassLikeDeclaration): boolean {
  const { ts } = compiler;
  const isDecorated = (node: TS.Node) => ts.canHaveDecorators(node) && ts.getDecorators(node) !== undefined;
  const isConstant = (value: TS.Expression | undefined): boolean => {
    const node = value && compiler.unwrap(value);
    if (!node || ts.isLiteralExpression(node) || ts.isArrowFunction(node)) return true;
    if (ts.isArrayLiteralExpression(node)) return node.elements.length === 0;
    if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0;
    if (!ts.isNewExpression(node)) return /^(true|false|null|undefined)$/.test(node.getText());
    return !node.arguments?.length && compiler.isGlobal(compiler.symbolAt(node.expression), "Map", "Set");
  };
  const isQuiet = (member: TS.ClassElement) => {
    if (ts.isPropertyDeclaration(member)) return isConstant(member.initializer);
    if (ts.isSetAccessor(member)) return false;
    if (!ts.isConstructorDeclaration(member)) return true;
    const isPlain = ({ name, initializer }: TS.ParameterDeclaration) =>
      ts.isIdentifier(name) && isConstant(initializer);
    return member.parameters.every(isPlain) && !member.body?.statements.length;
  };
  return (
    compiler.isProjectFile(declaration.getSourceFile()) &&
    !isDecorated(declaration) &&
    declaration.members.every((member) => !isDecorated(member) && isQuiet(member))
  );
}

function isRequired(compiler: Compiler, field: TS.PropertyDeclaration): boolean {
  const { ModifierFlags } = compiler.ts;
  // A declared or abstract field is set by someone else, and one with no type says nothing.
  if (!field.type || field.questionToken || compiler.hasModifier(field, ModifierFlags.Ambient | ModifierFlags.Abstract))
    return false;
  // Nobody else can fill a private field, so without a `!` it is only unused.
  if (compiler.isNonPublic(field) && !field.exclamationToken) return false;
  const { orUndefined } = annotationOf(compiler, { node: field.type });
  return !orUndefined && !/^(any|unknown)$/.test(field.type.getText());
}

function isCall({ ts }: Compiler, statement: TS.Statement): boolean {
  const expression = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  const call = expression && ts.isVoidExpression(expression) ? expression.expression : expression;
  return call !== undefined && ts.isCallExpression(call) && call.expression.kind !== ts.SyntaxKind.SuperKeyword;
}

function unknownBaseOf(compiler: Compiler, classes: readonly TS.ClassLikeDeclaration[]): Mention | undefined {
  const { ts, checker } = compiler;
  if (classes.some(({ members }) => members.some(ts.isConstructorDeclaration))) return undefined;
  const base = classes
    .flatMap((each) => extendedBy(compiler, each))
    .find(({ expression }) => checker.getTypeAtLocation(expression).flags & ts.TypeFlags.Any);
  return base && { label: oneLine(compiler, base), place: compiler.placeOf(base) };
}

/** A base that passes its arguments on to a class with no parameters hides nothing. */
function vagueBaseOf(
  compiler: Compiler,
  { symbol }: TS.Type,
  classes: readonly TS.ClassLikeDeclaration[],
): Mention | undefined {
  const { ts, checker } = compiler;
  const takesAnything = ({ parameters: [only, other] }: TS.ConstructorDeclaration) => {
    const element = only?.dotDotDotToken && !other && checker.getTypeAtLocation(only).getNumberIndexType();
    return element && element.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  };
  const constructors = classes.flatMap(({ members }) => members.filter(ts.isConstructorDeclaration));
  const [signature] = classes.length > 1 ? checker.getTypeOfSymbol(symbol).getConstructSignatures() : [];
  const inherited = constructors.find((each) => each === signature?.declaration);
  if (!inherited || inherited.parent === classes[0] || !takesAnything(inherited)) return undefined;
  const last = classes.at(-1);
  const receiver = constructors.find((each) => !takesAnything(each));
  if (receiver ? receiver.parameters.length === 0 : last && last !== inherited.parent && isPlainClass(compiler, last))
    return undefined;
  const { name } = inherited.parent;
  return { label: name?.text ?? "a mixin", place: compiler.placeOf(name ?? inherited) };
}

function isPlainClass(compiler: Compiler, declaration: TS.ClassLikeDeclaration): boolean {
  return (
    extendedBy(compiler, declaration).length === 0 && !declaration.members.some(compiler.ts.isConstructorDeclaration)
  );
}

export function traitsOfGenerator(compiler: Compiler, declaration: TS.Node | undefined): Traits {
  const { ts } = compiler;
  const body = (declaration as TS.FunctionLikeDeclaration | undefined)?.body;
  const nodes = body ? nodesOfBody(compiler, body) : [];
  // A generator that reads what its `yield` gives knows where the outcome is.
  const isBlindYield = (node: TS.Node) => ts.isYieldExpression(node) && ts.isExpressionStatement(node.parent);
  const clause = nodes
    .filter(ts.isTryStatement)
    .find(
      ({ tryBlock, catchClause }) => catchClause && nodesOfBody(compiler, tryBlock).some(isBlindYield),
    )?.catchClause;
  return {
    ...noTraits,
    deadCatch: clause && compiler.placeAt(clause.getSourceFile(), clause.getStart(), "catch".length),
    readsOutcome: nodes.some((node) => ts.isYieldExpression(node) && !isBlindYield(node)),
  };
}
