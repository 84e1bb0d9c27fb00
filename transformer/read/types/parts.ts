// The types of what can be taken out of an object: its members, and the elements of its collections.
import type * as TS from "typescript";
import type { Compiler } from "../compiler.js";
import { alternativesOf, argumentsOfGlobal, asReference, contentsOf } from "./anatomy.js";

/** A generic type can hold ever larger instantiations of itself. */
const mostParts = 500;

/** The types of the elements of an array, a tuple, a set, a map or a record. Unset for any other type. */
export function elementTypesOf(compiler: Compiler, type: TS.Type): readonly TS.Type[] | undefined {
  if (compiler.checker.isTupleType(type)) return asReference(compiler, type)?.args;
  if (!(type.flags & compiler.ts.TypeFlags.Object)) return undefined;
  const indexed = type.getStringIndexType() ?? type.getNumberIndexType();
  return contentsOf(compiler, type) ?? argumentsOfGlobal(compiler, type, "Iterable") ?? (indexed && [indexed]);
}

/**
 * The object types within the whole, through collections and plain data at any depth. Of an object with methods only
 * its own public members count: what a pool keeps in a list is for the pool to hand out and to take back.
 */
export function partTypesOf(compiler: Compiler, whole: TS.Type): TS.Type[] {
  const { ts, checker } = compiler;
  const { Object: object, Intersection, NonPrimitive, Any, Unknown } = ts.TypeFlags;
  const objectsIn = (types: readonly TS.Type[], flags = 0) =>
    types.flatMap(alternativesOf).filter((type) => type.flags & (object | Intersection | NonPrimitive | flags));
  const wholes = objectsIn([whole], Any | Unknown);
  const parts = new Set(wholes.filter(({ flags }) => flags & (Any | Unknown)));
  const opened = new Set(wholes);
  for (const type of opened) {
    if (parts.size > mostParts) break;
    const elements = elementTypesOf(compiler, type);
    const isTop = wholes.includes(type);
    if (!elements && !isTop && type.getSymbol()?.flags === ts.SymbolFlags.Class) continue;
    const members = (contentsOf(compiler, type) ? [] : type.getProperties())
      .filter((member) => compiler.isPublic(member))
      .map((member) => checker.getTypeOfSymbol(member));
    const fields = members.filter((member) => member.getNonNullableType().getCallSignatures().length === 0);
    const isData = elements !== undefined || fields.length === members.length;
    if (!isData && !isTop) continue;
    for (const part of [...objectsIn(elements ?? [], Any | Unknown), ...objectsIn(fields)]) {
      parts.add(part);
      if (isData) opened.add(part);
    }
  }
  return [...parts];
}
