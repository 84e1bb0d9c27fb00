import type * as TS from "typescript";
import { code, global } from "../../graph/data/code.js";
import type { Release } from "../../graph/data/sources.js";
import type { TypeRef } from "../../graph/data/types.js";
import type { Compiler } from "../compiler.js";
import { alternativesOf, splitNullish } from "../types/anatomy.js";
import { parameterOf } from "../types/parameters.js";

/** In the order of preference. The checker names a member with a symbol for its key `__@name@number`. */
const methods = [
  { method: "Symbol.asyncDispose", matches: (name: string) => name.startsWith("__@asyncDispose@") },
  { method: "Symbol.dispose", matches: (name: string) => name.startsWith("__@dispose@") },
  { method: "dispose", matches: (name: string) => name === "dispose" },
] as const;

type MethodRelease = Extract<Release, { kind: "method" }>;

/** How the static type says that an instance is released. `isReturned` is set for the result of a function. */
export function releaseOf(compiler: Compiler, ref: TypeRef, type: TS.Type, isReturned: boolean): Release | undefined {
  const { strict = Number.parseInt(compiler.ts.versionMajorMinor) >= 6, strictNullChecks = strict } =
    compiler.program.getCompilerOptions();
  // Without strictNullChecks, any function may return nothing.
  const mayBeEmpty = ref.orNull || ref.orUndefined || (isReturned && !strictNullChecks);
  const members = alternativesOf(type);
  const releases = members.map((member) => methodOf(compiler, member, mayBeEmpty));
  const [first] = releases;
  const isUniform = releases.every(
    (each) => each?.method === first?.method && each?.async === first?.async && each?.optional === first?.optional,
  );
  return isUniform ? first : releaseOfUnion(releases.filter((each) => each !== undefined));
}

/** The members of a union differ, so the instance is asked which one it is. */
function releaseOfUnion(releases: readonly MethodRelease[]): Release {
  const branches = methods.flatMap(({ method }) => {
    if (!releases.some((each) => each.method === method)) return [];
    const key = method === "dispose" ? ['"dispose"'] : code`${global("Symbol")}.${method.slice("Symbol.".length)}`;
    return code`${key} in it ? it[${key}]?.() : `;
  });
  return {
    kind: "function",
    code: code`(it) => (typeof it !== "object" || !it ? undefined : ${branches}undefined)`,
    async: releases.some(({ async }) => async),
  };
}

function methodOf(compiler: Compiler, type: TS.Type, mayBeEmpty: boolean): MethodRelease | undefined {
  const { ts, checker } = compiler;
  if (plainlyHasNone(compiler, type)) return undefined;
  const members = checker.getPropertiesOfType(type);
  for (const { method, matches } of methods) {
    const member = members.find(({ name }) => matches(name));
    if (!member || !compiler.isPublic(member)) continue;
    const { core, orNull, orUndefined } = splitNullish(compiler, checker.getTypeOfSymbol(member));
    const signature = core.getCallSignatures().find((each) => takesNoArguments(compiler, each));
    if (!signature) continue;
    const optional = orNull || orUndefined || (member.flags & ts.SymbolFlags.Optional) !== 0;
    return {
      kind: "method",
      method,
      optional,
      mayBeEmpty,
      async: method === "Symbol.asyncDispose" || returnsThenable(signature, type),
    };
  }
  return undefined;
}

/** True of most classes, and spares the checker a copy of all their members. */
function plainlyHasNone({ ts, checker }: Compiler, type: TS.Type): boolean {
  if (!type.isClass() || checker.getBaseTypes(type).length > 0) return false;
  const { members, declarations = [] } = type.symbol;
  const hasOnlyPlainNames = (declaration: TS.Declaration) =>
    ts.isClassDeclaration(declaration) &&
    !(declaration.flags & ts.NodeFlags.JavaScriptFile) &&
    !declaration.members.some(({ name }) => name && ts.isComputedPropertyName(name));
  return !members?.has(ts.escapeLeadingUnderscores("dispose")) && declarations.every(hasOnlyPlainNames);
}

export function takesNoArguments(compiler: Compiler, signature: TS.Signature): boolean {
  return signature.parameters.every((symbol) => parameterOf(compiler, symbol).omittable);
}

/** Libraries have promise types of their own. A disposer that returns its own instance is only chaining. */
export function returnsThenable(signature: TS.Signature, instance?: TS.Type): boolean {
  const returned = signature.getReturnType();
  return alternativesOf(returned).some(
    (type) => type.getProperty("then") !== undefined && (!instance || type.getSymbol() !== instance.getSymbol()),
  );
}
