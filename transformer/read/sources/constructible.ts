// DI006: the reasons why the generated file cannot call a class or function.
import type * as TS from "typescript";
import { type Diagnostic, type Text, text } from "../../diagnostics/diagnostic.js";
import type { Code } from "../../graph/data/code.js";
import type { Compiler } from "../compiler.js";
import type { Project } from "../project.js";
import { extendedBy, isGeneratorFunction } from "../syntax.js";
import { brokenNameIn } from "../types/unresolved.js";
import { parameterOf } from "../types/parameters.js";
import { takesNoArguments } from "./release.js";

/** A class or function before its type parameters are filled. */
export interface Callable {
  readonly id: string;
  readonly origin: string;
  /** Unset for an inline function, which is named after what it provides. */
  readonly name: string | undefined;
  /** The expression in the spec, or the declaration of an unlisted class. */
  readonly node: TS.Node;
  readonly type: TS.Type;
  /** Takes the label of what it provides. */
  readonly callee: (provided: string) => Code;
}

function fault(compiler: Compiler, node: TS.Node, message: Text, fix: Text): Diagnostic {
  const place = compiler.ts.isClassLike(node) ? compiler.placeOfDeclaration(node) : compiler.placeOf(node);
  return { code: "DI006", place, message, fix };
}

export function chooseSignature(compiler: Compiler, { type, node, name = "this function" }: Callable) {
  const constructors = type.getConstructSignatures();
  const isClass = constructors.length > 0;
  const signatures = isClass ? constructors : type.getCallSignatures();
  const [first] = signatures;
  if (!first) return undefined;
  if (signatures.length === 1) return { signature: first, isClass, faults: [] };

  // A class that extends Map or Error and adds no constructor is meant to be made with none of their arguments.
  const isBuiltIn = ({ declaration }: TS.Signature) =>
    declaration && compiler.program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  const bare = signatures.find((signature) => isBuiltIn(signature) && takesNoArguments(compiler, signature));
  if (bare) return { signature: bare, isClass, faults: [] };
  const message = text`${name} has ${signatures.length} overloads, and nothing says which one to call`;
  const fix = text`list a function that calls the one you mean, such as singleton((…) => ${isClass ? "new " : ""}${name}(…))`;
  return { signature: first, isClass, faults: [fault(compiler, node, message, fix)] };
}

export function constructionFaults(
  project: Project,
  { node, type, signature, isClass }: Callable & { signature: TS.Signature; isClass: boolean },
  label: string,
  instance: TS.Type,
): Diagnostic[] {
  const { compiler, heritage } = project;
  const { ts, checker } = compiler;
  const declaration = type.getSymbol()?.valueDeclaration;
  if (isClass && compiler.hasModifier(declaration, ts.ModifierFlags.Abstract)) {
    return [
      fault(
        compiler,
        node,
        text`${label} is abstract, so it cannot be constructed`,
        text`list a class that extends it instead`,
      ),
    ];
  }
  if (compiler.isNonPublic(signature.declaration)) {
    const access = compiler.hasModifier(signature.declaration, ts.ModifierFlags.Private) ? "private" : "protected";
    if (!isClass) return [fault(compiler, node, text`${label} is ${access}`, text`make it public`)];
    const makes = (each: TS.Signature) =>
      checker.getAwaitedType(each.getReturnType())?.getSymbol() === instance.getSymbol();
    const makers = type
      .getProperties()
      .filter((member) => compiler.isPublic(member) && checker.getTypeOfSymbol(member).getCallSignatures().some(makes));
    const entries = makers.map(({ name }) => `singleton(${label}.${name})`).join(" or ");
    const fix = text`make it public, or list a static method that makes one${entries && `, such as ${entries}`}`;
    return [fault(compiler, node, text`the constructor of ${label} is ${access}`, fix)];
  }
  const self = signature.thisParameter && checker.getTypeOfSymbol(signature.thisParameter);
  const callee = ts.isExpressionWithTypeArguments(node) ? node.expression : node;
  const holder = ts.isPropertyAccessExpression(callee)
    ? checker.getTypeAtLocation(callee.expression)
    : checker.getVoidType();
  if (self && !self.isTypeParameter() && !checker.isTypeAssignableTo(holder, self)) {
    const message = text`${label} has a this parameter, and di-gen would call it on no such object`;
    return [
      fault(
        compiler,
        node,
        message,
        text`take that object as an ordinary parameter, or list a function that does and uses ${label}.call(…)`,
      ),
    ];
  }
  const base = isClass && hiddenBase(project, signature, instance);
  if (base) {
    const message = text`${label} takes ...any[], which hides the parameters of ${compiler.nameOf(base)}`;
    return [
      fault(
        compiler,
        node,
        message,
        text`type them as ConstructorParameters<typeof ${compiler.nameOf(base)}>, or list a function that calls new ${label}(…)`,
      ),
    ];
  }
  if (!isClass || signature.declaration) return [];
  // With no constructor of its own and a base that is unknown, its parameters are unknown too.
  return heritage
    .classDeclarations(instance)
    .flatMap((each) => extendedBy(compiler, each))
    .flatMap((base) => brokenNameIn(compiler, base) ?? []);
}

/** A generator function is stepped through by hand, which its declared type has to allow. */
export function iterableFault(
  compiler: Compiler,
  { node, signature }: Callable & { signature: TS.Signature },
  label: string,
  returned: TS.Type,
): Diagnostic[] {
  if (!isGeneratorFunction(signature) || returned.getProperty("next")) return [];
  return [
    fault(
      compiler,
      node,
      text`${label} is a generator, but its return type does not say so`,
      text`declare it as Generator<T> or AsyncGenerator<T>`,
    ),
  ];
}

/** `constructor(...args: any[])` passes on to a base class whatever it is given, and di-gen would give it nothing. */
function hiddenBase(
  { compiler, heritage }: Project,
  signature: TS.Signature,
  instance: TS.Type,
): TS.Symbol | undefined {
  const { ts, checker } = compiler;
  const [only, other] = signature.parameters;
  const element =
    only && !other && parameterOf(compiler, only).isRest && checker.getTypeOfSymbol(only).getNumberIndexType();
  if (!element || !(element.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown))) return undefined;
  const needsArguments = ({ symbol }: TS.Type) =>
    !checker
      .getTypeOfSymbol(symbol)
      .getConstructSignatures()
      .some((each) => takesNoArguments(compiler, each));
  return heritage.classChain(instance).find(needsArguments)?.symbol;
}
