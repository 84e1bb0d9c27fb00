// What the stages make of a package that is to be published. Nothing here writes a file.
import { type Diagnostic, distinct } from "./diagnostics/diagnostic.js";
import type { CompilerInput } from "./read/compiler.js";
import { importFaults } from "./read/library/importable.js";
import { portableSources } from "./read/library/portable-sources.js";
import { Project } from "./read/project.js";

export interface LibraryPaths {
  /** The folder of the package. */
  readonly folder: string;
  /** The sources of the modules that it exports. */
  readonly entries: readonly string[];
  /** The sources of all that can be imported from it. */
  readonly importable: readonly string[];
}

export interface ReadLibrary {
  /** The text of each source that another project needs, by its path from the package's folder. */
  readonly sources: Readonly<Record<string, string>>;
  /** The names that the entries export. */
  readonly names: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

export function readLibrary(input: CompilerInput, { folder, entries, importable }: LibraryPaths): ReadLibrary {
  const project = new Project(input);
  const { compiler } = project;
  const filesAt = (paths: readonly string[]) => paths.flatMap((path) => compiler.program.getSourceFile(path) ?? []);
  const { sources, faults } = portableSources(compiler, folder, filesAt(importable));
  const names = filesAt(entries)
    .flatMap((file) => compiler.moduleAt(file) ?? [])
    .flatMap((module) => compiler.checker.getExportsOfModule(module))
    .filter((symbol) =>
      compiler.resolve(symbol).declarations?.some((each) => compiler.isCompiledHere(each.getSourceFile())),
    )
    .map(({ name }) => name);
  return { sources, names, diagnostics: distinct([...faults, ...importFaults(project, filesAt(entries))]) };
}
