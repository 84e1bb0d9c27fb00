import type * as TS from "typescript";
import type { Compiler } from "../compiler.js";
import { asApplied, asReference, soleSignature } from "./anatomy.js";

/** A type may hold itself. */
const deepest = 8;

/**
 * Whether two types differ only in where their function and object types were written out. The classes, interfaces and
 * aliases within them have to be the same ones, since being assignable does not make two of those one type.
 */
export function areWrittenAlike(compiler: Compiler, one: TS.Type, other: TS.Type, depth = 0): boolean {
  if (one === other) return true;
  const { ts, checker } = compiler;
  const alike = (a: TS.Type, b: TS.Type | undefined) => b !== undefined && areWrittenAlike(compiler, a, b, depth + 1);
  const allAlike = (these: readonly TS.Type[], those: readonly TS.Type[]) =>
    these.length === those.length && these.every((each, index) => alike(each, those[index]));

  // An alias of the whole may be declared twice too.
  const [first, second] = [one, other].map((type) => (depth === 0 ? asReference : asApplied)(compiler, type));
  if (first ?? second) return first?.declared === second?.declared && allAlike(first?.args ?? [], second?.args ?? []);
  if (depth === deepest) return checker.isTypeAssignableTo(one, other) && checker.isTypeAssignableTo(other, one);
  if (one.isUnionOrIntersection() && other.isUnionOrIntersection()) {
    const isAmong = (member: TS.Type) => other.types.some((each) => alike(member, each));
    return one.isUnion() === other.isUnion() && one.types.length === other.types.length && one.types.every(isAmong);
  }
  if (!(one.flags & other.flags & ts.TypeFlags.Object)) return false;

  const partsOf = (type: TS.Type): [name: string, type: TS.Type][] => {
    const signature = soleSignature(type);
    const parameters = signature?.parameters.map((each) => checker.getTypeOfSymbol(each)) ?? [];
    const indexed = type.getStringIndexType();
    return signature
      ? [...parameters, signature.getReturnType()].map((part, index) => [`(${index})`, part])
      : [
          ...type.getProperties().map((each): [string, TS.Type] => [each.name, checker.getTypeOfSymbol(each)]),
          ...(indexed ? [["[key]", indexed] satisfies [string, TS.Type]] : []),
        ];
  };
  const [these, those] = [partsOf(one), new Map(partsOf(other))];
  return these.length === those.size && these.every(([name, type]) => alike(type, those.get(name)));
}
