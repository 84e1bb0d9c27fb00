// Classes as providers, and the decorators that tell an old container what to give them.
import type * as TS from "typescript";
import { distinctBy } from "../../../index.js";
import { ts } from "../../../project/compiler.js";
import { camelCase, claim, code, keyOf } from "../code.js";
import type { Declared, OldNeed, OldProvider, OldType } from "../old-graph.js";
import { declaredName, isAsync, isInside, isSource, lastName, nameOfClass, resultsOf } from "./codebase.js";
import type { Ask, Reading } from "./reading.js";
import { classToken, type Token } from "./tokens.js";
import { withoutNullish } from "./types.js";
import { argumentsOf, at, calling, type Value } from "./values.js";

export interface Parameter {
  readonly name: string;
  readonly node: TS.Node;
  readonly declaration: TS.ParameterDeclaration | undefined;
  readonly type: OldType;
  readonly optional: boolean;
  /** Neither destructured nor a rest parameter, and its type is known. */
  readonly isSimple: boolean;
}

const maxBases = 40;

function signaturesOf({ codebase: { checker } }: Reading, owner: TS.Node): readonly TS.Signature[] {
  const type = checker.getTypeAtLocation(owner);
  return ts.isClassDeclaration(owner)
    ? checker.getTypeOfSymbol(type.symbol).getConstructSignatures()
    : type.getCallSignatures();
}

/** Of a class's constructor, its own or an inherited one, or of a function. */
export function parametersOf(reading: Reading, owner: TS.NamedDeclaration): Parameter[] | undefined {
  const { checker } = reading.codebase;
  const isClass = ts.isClassDeclaration(owner);
  const name = reading.declared(owner)?.code;
  return (maskedConstructor(reading, owner) ?? signaturesOf(reading, owner)[0])?.parameters.map((symbol, index) => {
    const node = symbol.valueDeclaration;
    const declaration = node && ts.isParameter(node) ? node : undefined;
    const isNamed = !declaration || ts.isIdentifier(declaration.name);
    const derived = name && code`${isClass ? "Constructor" : ""}Parameters<typeof ${name}>[${String(index)}]`;
    return {
      name: isNamed ? symbol.name : "deps",
      node: declaration?.name ?? owner,
      declaration,
      type: reading.types.of(checker.getTypeOfSymbol(symbol), declaration?.type, derived),
      optional: !!declaration && !!(declaration.questionToken ?? declaration.initializer ?? declaration.dotDotDotToken),
      isSimple: isNamed && !declaration?.dotDotDotToken && !!(declaration?.type ?? declaration?.initializer),
    };
  });
}

export interface Decoration {
  readonly node: TS.Decorator;
  readonly name: string;
  /** The installed package that it comes from. */
  readonly package: string | undefined;
  readonly given: readonly Value[];
}

/** The app's own `const InjectDb = () => Inject(DB)` counts as what it stands for, and so does `applyDecorators(…)`. */
export function decorationsOf({ values, codebase }: Reading, node: TS.Node | undefined): Decoration[] {
  const read = (decorator: TS.Decorator, value: Value): Decoration[] => {
    const resolved = values.resolve(value);
    const isCall = ts.isCallExpression(resolved.node);
    const callee = ts.isCallExpression(resolved.node) ? resolved.node.expression : value.node;
    const symbol = codebase.symbolOf(callee);
    const name = declaredName(symbol) ?? lastName(callee) ?? "";
    const given = isCall ? argumentsOf(resolved) : [];
    if (name === "applyDecorators") return given.flatMap((each) => read(decorator, each));
    return [{ node: decorator, name, package: codebase.packageOf(symbol?.declarations?.[0])?.name, given }];
  };
  const decorators = node && ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined;
  return (decorators ?? []).flatMap((decorator) => read(decorator, at(decorator.expression)));
}

/** The class and its bases, nearest first, also those that the app's own mixin functions make. */
export function lineageOf({ values }: Reading, declaration: TS.ClassDeclaration): TS.ClassDeclaration[] {
  const lineage = new Set<TS.ClassDeclaration>();
  let next: Value | undefined = at(declaration);
  for (let steps = 0; next && steps < maxBases; steps++) {
    const current = values.resolve(next);
    const { node } = current;
    if (ts.isClassDeclaration(node)) lineage.add(node);
    if (ts.isCallExpression(node)) {
      const mixin = values.functionOf(at(node.expression, current));
      const result = mixin && resultsOf(mixin.node).at(-1);
      const [given] = lastName(node.expression) === "mixin" ? argumentsOf(current) : [];
      next = mixin && result ? { node: result, bindings: calling(mixin, current) } : given;
    } else {
      const clauses = ts.isClassLike(node) ? node.heritageClauses : undefined;
      const [base] = clauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
      next = base && at(base.expression, current);
    }
  }
  return [...lineage];
}

/** Those of a class and its bases, but for any that only passes `...args` on. */
export function constructorsOf(reading: Reading, declaration: TS.ClassDeclaration): TS.ConstructorDeclaration[] {
  return lineageOf(reading, declaration)
    .flatMap(({ members }) => members.filter(ts.isConstructorDeclaration))
    .filter(({ body, parameters }) => body && !parameters[0]?.dotDotDotToken);
}

/** The constructor that runs, if the type that a mixin declares says only `...args`. */
function maskedConstructor(reading: Reading, owner: TS.Node): TS.Signature | undefined {
  const first = signaturesOf(reading, owner)[0]?.declaration?.parameters[0];
  if (!ts.isClassDeclaration(owner) || !first || !ts.isParameter(first) || !first.dotDotDotToken) return undefined;
  const [found] = isInside(first, owner) ? [] : constructorsOf(reading, owner);
  return found && reading.codebase.checker.getSignatureFromDeclaration(found);
}

/** The methods of these classes that bear this decorator. */
export function methodsWith(
  reading: Reading,
  lineage: readonly TS.ClassDeclaration[],
  decorator: string,
): TS.MethodDeclaration[] {
  return lineage
    .flatMap(({ members }) => members.filter(ts.isMethodDeclaration))
    .filter((method) => decorationsOf(reading, method).some(({ name }) => name === decorator));
}

/** What a container can set once the instance is there. */
export type Property = TS.PropertyDeclaration | TS.AccessorDeclaration;

function typeNodeOf(node: TS.ParameterDeclaration | Property): TS.TypeNode | undefined {
  return ts.isSetAccessor(node) ? node.parameters[0]?.type : node.type;
}

/** Whether the compiler records the types of a constructor's parameters, as it does for any decorator. */
export function hasMetadata(reading: Reading, { parent, parameters }: TS.SignatureDeclaration): boolean {
  return [parent, ...parameters].some((each) => decorationsOf(reading, each).length > 0);
}

/** The token that the compiler's metadata gives a parameter or property: its type, if that is a class. */
export function metadataToken(reading: Reading, node: TS.ParameterDeclaration | Property): Token | undefined {
  const written = typeNodeOf(node);
  const type = written && withoutNullish(written);
  if (!type || !ts.isTypeReferenceNode(type)) return undefined;
  const declarations = reading.codebase.checker.getTypeFromTypeNode(type).symbol?.declarations;
  const declaration = declarations?.find(ts.isClassDeclaration);
  return declaration && classToken(declaration);
}

export interface Injection {
  /** What the container passes, or nothing if it leaves the parameter alone. `"consumer"` is the object that asks. */
  ofParameter(parameter: TS.ParameterDeclaration, index: number): Ask | OldProvider | "consumer" | undefined;
  ofProperty?(property: Property): Ask | "consumer" | undefined;
  /** The methods that the container calls once the instance is complete, in order. */
  readonly finish?: readonly TS.MethodDeclaration[];
}

export function classProvider(
  reading: Reading,
  declaration: TS.ClassDeclaration,
  where: TS.Node,
  injection: Injection,
): OldProvider {
  const label = nameOfClass(declaration);
  const type = reading.types.ofClass(declaration);
  const declared = reading.declared(declaration);
  if (!declared) return reading.input(label, declaration, "the class is not exported", type);
  const parameters = parametersOf(reading, declaration) ?? [];
  // A package that is made for a container may have decorators on optional parameters too.
  const isHidden = ({ declaration: parameter, optional }: Parameter) =>
    !(parameter && isSource(parameter)) &&
    (!optional ||
      (!parameter?.dotDotDotToken &&
        (!isSource(declaration) || /nest/.test(reading.codebase.packageOf(parameter)?.name ?? ""))));
  const isOverloaded = signaturesOf(reading, declaration).length > 1;
  if (isOverloaded && declaration.members.some((member) => ts.isConstructorDeclaration(member) && member.body))
    return reading.input(label, where, "its constructor has overloads", type);
  if (parameters.some(isHidden))
    return reading.input(
      label,
      where,
      "its constructor is in a package, whose declarations do not say what is injected",
      type,
    );

  const needs = parameters.map(({ name, node, declaration: parameter, type, optional }, index) => {
    const isOwn = parameter && isSource(parameter) && !parameter.dotDotDotToken;
    const wanted = isOwn ? injection.ofParameter(parameter, index) : undefined;
    return wanted === "consumer"
      ? consumerNeed(reading, name, node)
      : reading.need(name, node, wanted, { type, optional });
  });
  const injected = lineageOf(reading, declaration)
    .flatMap(({ members }) => members.filter((each) => ts.isPropertyDeclaration(each) || ts.isAccessor(each)))
    .flatMap((property) => {
      const ask = injection.ofProperty?.(property);
      return ask ? [{ property, ask, name: property.name.getText() }] : [];
    });
  const properties = distinctBy(injected, ({ name }) => name).map(({ property, ask, name }) => {
    if (ask === "consumer") return consumerNeed(reading, name, property.name);
    const type = reading.types.of(reading.codebase.checker.getTypeAtLocation(property), typeNodeOf(property));
    return reading.need(name, property.name, ask, { type, optional: !!ask.optional });
  });
  const provider = reading.provider(label, where, { kind: "class", ...declared }, { needs, type });
  const isPlain =
    properties.length === 0 &&
    !needs.some(({ getsConsumer }) => getsConsumer) &&
    !injection.finish?.length &&
    !isOverloaded &&
    !maskedConstructor(reading, declaration);
  return isPlain ? provider : completing(reading, provider, declared, properties, injection.finish);
}

export function consumerNeed(reading: Reading, name: string, node: TS.Node): OldNeed {
  const type = reading.types.of(reading.codebase.checker.getStringType());
  return reading.need(name, node, undefined, { type, getsConsumer: true });
}

/** `consumer()` gives a name where the old container gave the object, so what is passed has only its class's name. */
export function argumentFor({ name, getsConsumer }: OldNeed): string {
  return getsConsumer ? `{ constructor: { name: ${name} } } as never` : name;
}

/** di-gen reads no decorators, so a function sets the properties and calls the method. */
function completing(
  reading: Reading,
  provider: OldProvider,
  declared: Declared,
  properties: OldNeed[],
  finish: readonly TS.MethodDeclaration[] = [],
): OldProvider {
  const taken = new Set<string>();
  const isFilled = (need: OldNeed) => reading.asks.has(need) || need.providers.length > 0 || !!need.getsConsumer;
  const parameters = provider.needs.slice(
    0,
    provider.needs.findLastIndex((need) => isFilled(need) || !need.optional) + 1,
  );
  const keys = properties.map(({ name }) => name);
  for (const need of [...parameters, ...properties])
    Object.assign(need, { name: claim(/^\w+$/.test(need.name) ? need.name : camelCase(need.name), taken) });

  const built = code`new ${declared.code}(${parameters.map(argumentFor).join(", ")})`;
  const members = properties.map((need, index) => {
    const { name, optional } = need;
    const member = keys[index] === argumentFor(need) ? name : `${keyOf(keys[index]!)}: ${argumentFor(need)}`;
    return optional ? `...(${name} !== undefined && { ${member} })` : member;
  });
  const instance = claim("instance", taken);
  const assigned = `{ ${members.join(", ")} }`;
  const { checker } = reading.codebase;
  const waits = (method: TS.MethodDeclaration) =>
    isAsync(method) || !!checker.getSignatureFromDeclaration(method)?.getReturnType().getProperty("then");
  const calls = finish.map((method) => {
    const isPublic = !(ts.getCombinedModifierFlags(method) & ts.ModifierFlags.NonPublicAccessibilityModifier);
    const name = method.name.getText();
    return `${waits(method) ? "await " : ""}${instance}${isPublic ? `.${name}` : `[${JSON.stringify(name)}]`}();`;
  });
  const steps = [...(members.length > 0 ? [`Object.assign(${instance}, ${assigned});`] : []), ...calls];
  const body =
    finish.length > 0
      ? code`{\nconst ${instance} = ${built};\n${steps.join("\n")}\nreturn ${instance};\n}`
      : members.length > 0
        ? code`Object.assign(${built}, ${assigned})`
        : built;
  const source = { kind: "inline", body, isAsync: finish.some(waits), wraps: declared } as const;
  return { ...provider, source, needs: [...parameters, ...properties], isRetyped: true };
}
