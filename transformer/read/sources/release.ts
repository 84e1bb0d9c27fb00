import type * as TS from "typescript";
import type { Release } from "../../graph/declarations.js";
import type { Compiler } from "../compiler.js";
import { promisedType, splitNullish } from "../types/anatomy.js";
import { parameterOf } from "./parameters.js";

/** In the order of preference. The checker names a member with a symbol for its key `__@name@number`. */
const methods = [
  { method: "Symbol.asyncDispose", matches: (name: string) => name.startsWith("__@asyncDispose@") },
  { method: "Symbol.dispose", matches: (name: string) => name.startsWith("__@dispose@") },
  { method: "dispose", matches: (name: string) => name === "dispose" },
] as const;

/** How the static type says that an instance is released. */
export function releaseOf(compiler: Compiler, type: TS.Type): Release | undefined {
  const { ts, checker } = compiler;
  const members = checker.getPropertiesOfType(type);
  for (const { method, matches } of methods) {
    const member = members.find(({ name }) => matches(name));
    if (!member || compiler.hasModifier(member.valueDeclaration, ts.ModifierFlags.NonPublicAccessibilityModifier))
      continue;
    const { core, orNull, orUndefined } = splitNullish(compiler, checker.getTypeOfSymbol(member));
    const signature = core.getCallSignatures().find((each) => takesNoArguments(compiler, each));
    if (!signature) continue;
    const optional = orNull || orUndefined || (member.flags & ts.SymbolFlags.Optional) !== 0;
    return {
      kind: "method",
      method,
      optional,
      async: method === "Symbol.asyncDispose" || returnsPromise(compiler, signature),
    };
  }
  return undefined;
}

export function takesNoArguments(compiler: Compiler, signature: TS.Signature): boolean {
  return signature.parameters.every((symbol) => parameterOf(compiler, symbol).omittable);
}

export function returnsPromise(compiler: Compiler, signature: TS.Signature): boolean {
  return promisedType(compiler, signature.getReturnType()) !== undefined;
}
