// The classes that Nest and its packages build or fetch, though no provider needs them.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Choices } from "../source/choices.js";
import { decorationsOf, lineageOf } from "../source/classes.js";
import { descendants, isSource, lastName } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import { argumentsOf, at, type Value } from "../source/values.js";
import type { NestModule } from "./modules.js";

/** Their decorators describe a class, and have no one fetch it. */
const describing = /^(@nestjs\/(common|swagger)|class-transformer)$/;

/** Whether a package looks for it by a decorator on the class or a method, as for `@Processor` or `@Cron`. */
export function isDiscovered(reading: Reading, declaration: TS.ClassDeclaration): boolean {
  return [declaration, ...declaration.members.filter(ts.isMethodDeclaration)].some((node) =>
    decorationsOf(reading, node).some((each) => each.package !== undefined && !describing.test(each.package)),
  );
}

function projectClasses({ values }: Reading, choices: Choices, given: readonly Value[]): TS.ClassDeclaration[] {
  return choices
    .spread(given)
    .flatMap(({ value }) => values.classOf(value) ?? [])
    .filter(isSource);
}

/** The guards, interceptors, pipes and filters that a class names. */
export function enhancersOf(
  reading: Reading,
  choices: Choices,
  declaration: TS.ClassDeclaration,
): TS.ClassDeclaration[] {
  const lineage = lineageOf(reading, declaration).filter(isSource);
  const methods = lineage.flatMap(({ members }) => members.filter(ts.isMethodDeclaration));
  const uses = [...lineage, ...methods]
    .flatMap((node) => decorationsOf(reading, node))
    .filter(({ name }) => /^Use(Guards|Interceptors|Pipes|Filters)$/.test(name));
  const onParameters = methods.flatMap(({ parameters }) => parameters).flatMap((node) => decorationsOf(reading, node));
  const pipes = projectClasses(
    reading,
    choices,
    onParameters.flatMap(({ given }) => given),
  );
  const isPipe = (each: TS.ClassDeclaration) =>
    reading.codebase.checker.getTypeAtLocation(each).getProperty("transform");
  return [
    ...projectClasses(
      reading,
      choices,
      uses.flatMap(({ given }) => given),
    ),
    ...pipes.filter(isPipe),
  ];
}

export function middlewareOf(reading: Reading, choices: Choices, { declaration }: NestModule): TS.ClassDeclaration[] {
  const members = lineageOf(reading, declaration).flatMap((each) => each.members);
  const configure = members.find(({ name }) => name?.getText() === "configure");
  const calls = configure ? descendants(configure, ts.isCallExpression) : [];
  return projectClasses(
    reading,
    choices,
    calls.filter(({ expression }) => lastName(expression) === "apply").flatMap((call) => argumentsOf(at(call))),
  );
}

/** From the options of a package's module, as in `TypeOrmModule.forRootAsync({ useClass, inject })`. */
export function fetchedByPackage(
  reading: Reading,
  choices: Choices,
  { call }: NestModule,
): { built: TS.ClassDeclaration[]; fetched: Value[] } {
  const options = call ? argumentsOf(call) : [];
  const members = (key: string) => options.flatMap((each) => reading.values.member(each, key) ?? []);
  const injected = members("inject").flatMap((list) => choices.elements(list).map(({ value }) => value));
  return {
    built: projectClasses(reading, choices, members("useClass")),
    fetched: [...injected, ...members("useExisting")],
  };
}
