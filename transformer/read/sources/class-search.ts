// The project's classes that serve a type, and those that nearly do.
import type * as TS from "typescript";
import type { Catalog } from "../../graph/data/catalog.js";
import type { Source } from "../../graph/data/sources.js";
import type { TypeRef } from "../../graph/data/types.js";
import type { Compiler } from "../compiler.js";
import type { Project } from "../project.js";
import type { ProjectClass } from "./class-index.js";
import type { Sources } from "./sources.js";

const mostLookalikes = 5;

export function serving(
  { types, heritage }: Project,
  sources: Sources,
  classes: readonly ProjectClass[],
  type: TypeRef,
): Source[] {
  return classes.flatMap((each) => {
    const isGeneric = types.ref(each.instance).typeArguments.length > 0;
    const serves = () =>
      [each.instance, ...heritage.of(each.instance)].some((served) => types.ref(served).key === type.key);
    const source = isGeneric || serves() ? sources.ofClass(each) : undefined;
    return (source?.open ? sources.close(source, type) : source) ?? [];
  });
}

export function lookalikesOf(project: Project, sources: Sources, type: TypeRef): ReturnType<Catalog["lookalikes"]> {
  const { compiler, types, classes } = project;
  const declaring = classes.ofFamily(type.family);
  const tests = serving(
    project,
    sources,
    declaring.filter(({ isTest }) => isTest),
    type,
  );
  const member = requiredMember(compiler, types.typeOf(type));
  const fitting: Source[] = [];
  for (const each of member === undefined ? [] : classes.all) {
    if (fitting.length === mostLookalikes) break;
    if (each.isTest || !each.instance.getProperty(member ?? "") || declaring.includes(each)) continue;
    const source = compiler.checker.isTypeAssignableTo(each.instance, types.typeOf(type))
      ? sources.ofClass(each)
      : undefined;
    if (source && !source.open) fitting.push(source);
  }
  const relatives = declaring
    .filter(({ isTest }) => !isTest)
    .flatMap((each) => sources.ofClass(each) ?? [])
    .filter((source) => !source.open)
    .filter((source) => ![source.type, ...source.inherits].some(({ key }) => key === type.key));
  return [
    ...relatives.map((source) => ({ source, reason: "arguments" as const })),
    ...fitting.map((source) => ({ source, reason: "undeclared" as const })),
    ...tests.map((source) => ({ source, reason: "test" as const })),
  ];
}

export function requiredMember({ ts }: Compiler, type: TS.Type): string | undefined {
  return type.getProperties().find(({ flags, name }) => !(flags & ts.SymbolFlags.Optional) && !name.startsWith("__"))
    ?.name;
}
