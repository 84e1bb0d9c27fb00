import type * as TS from "typescript";
import { type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import type { Need } from "../../graph/data/needs.js";
import type { Lifetime } from "../../graph/data/sources.js";
import type { Compiler, Substitution } from "../compiler.js";
import { extendedBy } from "../syntax.js";
import { asReference } from "../types/anatomy.js";
import type { WrittenArguments } from "./annotations.js";
import type { NeedReader } from "./slot.js";
import { tagsOf } from "./tags.js";

export function lifetimeTag(
  compiler: Compiler,
  declaration: TS.Declaration | undefined,
): { lifetime?: Lifetime | undefined; fault?: Diagnostic } {
  const [lifetime, other] = declaration
    ? tagsOf(compiler, declaration, ["singleton", "scoped", "transient"] as const)
    : [];
  if (!declaration || !lifetime || !other) return { lifetime };
  const place = compiler.placeOfDeclaration(declaration);
  return {
    lifetime,
    fault: {
      code: "DI007",
      place,
      message: text`this ${compiler.ts.isClassLike(declaration) ? "class" : "function"} is tagged both @${lifetime} and @${other}`,
      fix: text`keep one tag`,
    },
  };
}

/** The `@inject` properties and setters of a class and of the classes that it extends. */
export function injectedProperties(
  reader: NeedReader,
  instance: TS.Type,
  substitution: Substitution | undefined,
  args: WrittenArguments | undefined,
) {
  const { compiler, heritage } = reader.project;
  const { ts } = compiler;
  const needs: Need[] = [];
  const faults: Diagnostic[] = [];
  const own = asReference(compiler, instance)?.symbol?.valueDeclaration;
  const isBase = own && ts.isClassLike(own) && extendedBy(compiler, own).length === 0;
  if (isBase && !own.getFullText().includes("@inject")) return { needs, faults };
  const tagged = heritage
    .classDeclarations(instance)
    .reverse()
    .flatMap((declaration) => (declaration.getFullText().includes("@inject") ? [...declaration.members] : []))
    .filter((member) => !ts.isConstructorDeclaration(member) && tagsOf(compiler, member, ["inject"]).length > 0);

  for (const declaration of tagged) {
    const name =
      declaration.name && ts.isPropertyName(declaration.name) && "text" in declaration.name
        ? declaration.name.text
        : "";
    const member = instance.getProperty(name);
    const obstacle = obstacleTo(compiler, declaration, member);
    if (obstacle || !member) {
      const message = text`the @inject member ${declaration.name?.getText() ?? name} cannot be assigned: it is ${obstacle ?? "not public"}`;
      const fix = text`make it a public, writable property or setter, or take it in the constructor`;
      faults.push({ code: "DI006", place: compiler.placeOfDeclaration(declaration), message, fix });
    } else if (!needs.some((need) => need.name === name)) {
      needs.push(reader.ofMember(member, { at: declaration, role: "property", substitution, args }, true));
    }
  }
  return { needs, faults };
}

function obstacleTo(
  compiler: Compiler,
  declaration: TS.ClassElement,
  member: TS.Symbol | undefined,
): string | undefined {
  const { ModifierFlags, SymbolFlags } = compiler.ts;
  if (compiler.hasModifier(declaration, ModifierFlags.Static)) return "static";
  if (!member || compiler.isNonPublic(declaration)) return "not public";
  if (member.flags & SymbolFlags.Method) return "a method";
  const isWritable =
    member.flags & (SymbolFlags.Property | SymbolFlags.SetAccessor) &&
    !compiler.hasModifier(declaration, ModifierFlags.Readonly);
  return isWritable ? undefined : "read-only";
}
