// `value` and `input`: sources that build nothing.
import type * as TS from "typescript";
import { asType, code, faultsIn, global, quote } from "../../graph/data/code.js";
import type { Construction, Source } from "../../graph/data/sources.js";
import type { TypeRef } from "../../graph/data/types.js";
import type { Compiler } from "../compiler.js";
import type { Reader } from "../reader.js";
import { aliasOf } from "../sources/annotations.js";
import { holdsPrimitives, splitNullish } from "../types/anatomy.js";
import { argumentOf, type Call, isDottedName, stringArgumentOf, typeArgumentOf } from "../calls.js";
import { assertKnown, idOf } from "./listed-sources.js";

/** The type of a marker's type argument, which has to be known. */
export function writtenType(reader: Reader, node: TS.TypeNode): TypeRef {
  const { compiler, types } = reader.project;
  const type = compiler.checker.getTypeFromTypeNode(node);
  assertKnown(reader, type, node, "this entry");
  reader.speller.remember(node, type);
  return types.ref(type);
}

/** A source with no needs, from which the others that are not plain calls start. */
export function bareSource(
  reader: Reader,
  { node }: Call,
  label: string,
  type: TypeRef,
  construction: Construction,
): Source {
  const { compiler, types, heritage, makers } = reader.project;
  const written = node.typeArguments?.[0];
  return {
    open: false,
    ...{ id: idOf(reader, node), label, name: label, place: compiler.placeOf(node), type, construction },
    inherits: heritage.of(types.typeOf(type)).map((parent) => types.ref(parent)),
    alias: aliasOf(compiler, written),
    maker: written && makers.named({ node: written }),
    needs: [],
    async: false,
    neverNullish: false,
    faults: [],
  };
}

export function valueSource(reader: Reader, call: Call): Source {
  const { compiler, types } = reader.project;
  const argument = argumentOf(compiler, call, "value(3)");
  const [written] = call.node.typeArguments ?? [];
  const inferred = written ? undefined : declaredType(compiler, argument);
  if (inferred) assertKnown(reader, inferred, argument, "this value");
  const type = inferred
    ? types.refOfLiteral(widened(compiler, inferred))
    : writtenType(reader, typeArgumentOf(compiler, call, "value<T>(…)"));
  const expression = reader.copier.copy(argument);
  // Left to inference, a constant that holds one of these is an implicit `any`.
  const isBlank =
    (compiler.ts.isArrayLiteralExpression(argument) && argument.elements.length === 0) ||
    type.orNull ||
    type.orUndefined;
  const construction = {
    kind: "value",
    expression,
    written: argument.getText().replace(/\r\n?/g, "\n"),
    annotated: written !== undefined || (isBlank && !isName(compiler, argument)),
  } as const;
  const derived = isName(compiler, argument)
    ? code`typeof ${asType(expression)}`
    : code`${global("ReturnType")}<typeof ${[{ kind: "hoisted", hint: "makeValue", code: code`() => (${expression})` }]}>`;
  return {
    ...bareSource(reader, call, `value<${type.label}>`, type, construction),
    derivedType: written ? undefined : derived,
    faults: faultsIn(expression),
  };
}

/** `settings?.port` is not one: it may be empty whatever `port` is declared as, and cannot follow `typeof`. */
function isName(compiler: Compiler, expression: TS.Expression): boolean {
  return isDottedName(compiler, expression) && !compiler.ts.isOptionalChain(expression);
}

/** The checks that narrow a name in the spec are not in the generated file. */
function declaredType(compiler: Compiler, expression: TS.Expression): TS.Type {
  const { ts, checker } = compiler;
  if (!isName(compiler, expression)) return checker.getTypeAtLocation(expression);
  const symbol = compiler.symbolAt(expression);
  if (symbol?.valueDeclaration && symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Property))
    return checker.getTypeOfSymbol(symbol);
  const indexed =
    ts.isPropertyAccessExpression(expression) &&
    !symbol?.valueDeclaration &&
    checker.getTypeAtLocation(expression.expression).getStringIndexType();
  return indexed && splitNullish(compiler, indexed).orUndefined ? indexed : checker.getTypeAtLocation(expression);
}

/** An object literal's type is checked for excess members, which the constant that will hold it is not. */
function widened({ ts, checker }: Compiler, type: TS.Type): TS.Type {
  return type.flags & ts.TypeFlags.Object ? checker.getWidenedType(type) : type;
}

export function inputSource(reader: Reader, call: Call): { source: Source; name: string; byNameOnly: boolean } {
  const { compiler, types } = reader.project;
  const example = 'input<Settings>("settings")';
  const type = writtenType(reader, typeArgumentOf(compiler, call, example));
  const name = stringArgumentOf(compiler, call, example);
  const source = bareSource(reader, call, `input<${type.label}>(${quote(name)})`, type, { kind: "input", name });
  // `input<string[]>("admins")` is not meant for every `string[]`.
  return { source, name, byNameOnly: type.typeArguments.length > 0 && holdsPrimitives(compiler, types.typeOf(type)) };
}
