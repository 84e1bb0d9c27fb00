// The arguments of `singleton`, `scoped`, `transient`, `decorate` and `inject`.
import type * as TS from "typescript";
import { text } from "../../diagnostics/diagnostic.js";
import { type Code, pascalCase } from "../../graph/data/code.js";
import type { Provider } from "../../graph/data/entries.js";
import type { Lifetime, OpenSource, Source } from "../../graph/data/sources.js";
import type { Reader } from "../reader.js";
import { originOf } from "../sources/origin.js";
import { isErrorType } from "../types/anatomy.js";
import { unresolvedFault } from "../types/unresolved.js";
import { type Call, isDottedName, Unreadable, unreadable } from "../calls.js";

export function idOf({ project: { compiler } }: Reader, node: TS.Node): string {
  return `${compiler.pathOf(node.getSourceFile())}:${node.pos}:${node.end}`;
}

/** `hint` is what the generated file calls an inline function, if not after what it provides. */
export function listedSource(reader: Reader, argument: TS.Expression, hint?: string): Source | OpenSource {
  const { project, copier, sources } = reader;
  const { compiler } = project;
  const { ts, checker } = compiler;
  let node = argument;
  while (ts.isParenthesizedExpression(node) || ts.isSatisfiesExpression(node)) node = node.expression;
  const head = ts.isExpressionWithTypeArguments(node) ? node.expression : node;
  const isNamed = isDottedName(compiler, head);
  const type = checker.getTypeAtLocation(node);
  if (
    (!isNamed && !ts.isArrowFunction(node) && !ts.isFunctionExpression(node) && !ts.isClassExpression(node)) ||
    type.isUnion()
  ) {
    const fix = ts.isNewExpression(node)
      ? text`list the class itself, or write value(…) for an instance that you make`
      : text`name a class or function; to choose or compute at run time, list a function that does`;
    throw unreadable(compiler, node, text`this source cannot be read without running the spec`, fix);
  }
  if (isErrorType(compiler, type) || type.flags & ts.TypeFlags.Any)
    throw new Unreadable(unresolvedFault(compiler, head, head.getText()));

  let callee: Code | undefined;
  const source = sources.of({
    id: idOf(reader, node),
    origin: originOf(compiler, node),
    name: isNamed ? sourceName(reader, head) : undefined,
    node,
    type,
    callee: (provided) =>
      (callee ??= isNamed
        ? copier.copy(node)
        : [
            {
              kind: "hoisted",
              hint: hint ?? `provide${/^[{([]/.test(provided) ? "Value" : pascalCase(provided)}`,
              code: copier.copy(node),
              isFunction: !ts.isClassExpression(node),
            },
          ]),
  });
  if (!source)
    throw unreadable(
      compiler,
      node,
      text`${node.getText()} is neither a class nor a function`,
      text`for an existing value, write value(${node.getText()})`,
    );
  // The checker answers a broken instantiation with the open signature.
  if (source.open && head !== node) {
    throw unreadable(
      compiler,
      node,
      text`these type arguments do not fit ${source.label}`,
      text`give it as many as it takes, each meeting its constraint`,
    );
  }
  const pattern = source.open ? source.pattern : source;
  const cause =
    project.types.isUnresolved(project.types.typeOf(pattern.type)) &&
    pattern.needs.find((need) => need.fault && !need.isUntyped);
  if (cause && cause.fault) throw new Unreadable(cause.fault);
  const declaration = head === node ? sources.declarationOf(pattern) : undefined;
  const result = declaration && ts.isFunctionLike(declaration) ? (declaration.type ?? declaration) : node;
  assertKnown(reader, project.types.typeOf(pattern.type), result, `what ${source.label} provides`);
  return source;
}

/** A plain function that a marker calls for its own ends, such as a hook. */
export function calledSource(reader: Reader, argument: TS.Expression, call: Call, example: string): Source {
  const source = listedSource(reader, argument, call.name === "when" ? "condition" : call.name);
  if (!source.open && source.construction.kind === "call") return source;
  const message = text`${call.name}() takes a plain function with no type parameters`;
  throw unreadable(reader.project.compiler, argument, message, text`write it as in ${example}`);
}

/** A provider with no modifiers. `index` tells apart the providers of one entry. */
export function bareProvider<S extends Source | OpenSource>(
  reader: Reader,
  entry: TS.Node,
  source: S,
  lifetime: Lifetime,
  index = 0,
): Provider & { source: S } {
  const place = reader.project.compiler.placeOf(entry);
  return {
    id: `${idOf(reader, entry)}:${index}`,
    source,
    lifetime,
    place,
    as: [],
    byNameOnly: false,
    bindings: new Map(),
  };
}

/** A provider of an unknown type is refused: all that needs it would otherwise be reported as missing. */
export function assertKnown({ project }: Reader, type: TS.Type, node: TS.Node, subject: string): void {
  const fault = project.types.isUnresolved(type) ? unresolvedFault(project.compiler, node, subject) : undefined;
  if (fault && !fault.isUntyped) throw new Unreadable(fault);
}

/** The declared name, whatever it was imported as. A static method keeps its class's. */
function sourceName(reader: Reader, node: TS.Expression): string {
  const { compiler } = reader.project;
  const symbol = compiler.symbolAt(node);
  const own = symbol ? compiler.nameOf(symbol) : node.getText();
  const isMember = symbol && symbol.flags & (compiler.ts.SymbolFlags.Method | compiler.ts.SymbolFlags.Property);
  return isMember && compiler.ts.isPropertyAccessExpression(node)
    ? `${sourceName(reader, node.expression)}.${own}`
    : own;
}
