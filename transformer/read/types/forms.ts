// What a type is called and which form it has, for the rules and hints that treat a few types specially.
import type * as TS from "typescript";
import type { TypeForm, TypeRef } from "../../graph/data/types.js";
import type { Compiler } from "../compiler.js";
import { asIdentified } from "./anatomy.js";

const globalForms = new Map<string, TypeForm>([
  ["Array", "array"],
  ["ReadonlyArray", "array"],
  ["Set", "set"],
  ["ReadonlySet", "readonly set"],
  ["Map", "map"],
  ["ReadonlyMap", "map"],
  ["Record", "record"],
  ["Partial", "partial"],
]);

export function nameAndFormOf(compiler: Compiler, type: TS.Type): Pick<TypeRef, "name" | "form"> {
  const { TypeFlags } = compiler.ts;
  if (type.flags & TypeFlags.Boolean) return { form: "boolean" };
  if (type.flags & TypeFlags.VoidLike) return { form: "nothing" };
  const symbol = asIdentified(compiler, type)?.symbol;
  if (!symbol) return isConstructorType(type) ? { form: "constructor" } : {};
  const form = compiler.isGlobal(symbol, ...globalForms.keys())
    ? globalForms.get(symbol.name)
    : symbol.name === "Configuration" && compiler.runtimeModuleOf(symbol)
      ? "configuration"
      : undefined;
  return { name: form === "array" ? undefined : compiler.nameOf(symbol), form };
}

/** As in `new () => T`. The type of a class itself has its `prototype` too. */
function isConstructorType(type: TS.Type): boolean {
  return type.getConstructSignatures().length === 1 && type.getProperties().length === 0;
}
