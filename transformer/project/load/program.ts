// The program that the stages read, made in the same way for the command and for all plugins.
import { dirname, posix } from "node:path";
import type * as TS from "typescript";
import { type CompilerInput, isTestFile } from "../../index.js";
import { InstalledLibraries } from "../library/installed.js";
import { createHost, isOutput, type Sources } from "./host.js";

export interface Request {
  /** The tsconfig, with the references that it has itself. */
  readonly config: { readonly path: string; readonly references: readonly TS.ProjectReference[] | undefined };
  readonly rootNames: readonly string[];
  readonly options: TS.CompilerOptions;
  /** The referenced projects and the linked packages, by the paths of their tsconfigs. */
  readonly others: ReadonlyMap<string, TS.ParsedCommandLine>;
  readonly sources: Sources;
  /** Gives the function that makes a program from root files. It may add to the host. */
  readonly creatorFor: (host: TS.CompilerHost) => (rootNames: readonly string[]) => TS.Program;
}

export function readProgram(ts: typeof TS, request: Request): CompilerInput {
  const { config, options, others, sources } = request;
  const libraries = new InstalledLibraries(sources.disk);
  const host = createHost(ts, options, sources);
  libraries.show(host, sources.parse);
  const create = request.creatorFor(host);
  const rootNames = request.rootNames.filter((path) => !isOutput(path, sources));
  const imported = create(rootNames);

  const filesBeside = (path: string) => libraries.sourcesBeside(path) ?? filesOfProjectWith(path, others);
  const unimported = unimportedFiles(imported, (path) => filesBeside(path).filter((each) => !isOutput(each, sources)));
  const program = unimported.size > 0 ? create([...rootNames, ...new Set([...unimported.values()].flat())]) : imported;
  // Only the program's own two functions know the outputs of a project that is not built.
  const { fileExists, directoryExists } = program as unknown as Pick<TS.System, "fileExists" | "directoryExists">;
  return {
    ts,
    program: { ...program, getProjectReferences: () => config.references, getRootFileNames: () => rootNames },
    host: { ...host, fileExists, directoryExists },
    root: dirname(config.path),
    libraries: {
      isPublished: (path) => libraries.sourcesBeside(path) !== undefined,
      isImported: (path) => program === imported || imported.getSourceFile(path) !== undefined,
      unimportedBeside: (path) => unimported.get(path) ?? [],
    },
  };
}

/** For each source of a library that may have a `discover`: the library's files that the program lacks. */
function unimportedFiles(program: TS.Program, filesBeside: (path: string) => readonly string[]): Map<string, string[]> {
  const own = new Set(program.getRootFileNames());
  const discovering = program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !own.has(file.fileName) && /\bdiscover\b/.test(file.text));
  return new Map(
    discovering.flatMap(({ fileName }) => {
      const lacking = filesBeside(fileName).filter((path) => !program.getSourceFile(path));
      return lacking.length > 0 ? [[fileName, lacking] as const] : [];
    }),
  );
}

function filesOfProjectWith(path: string, projects: Request["others"]): string[] {
  const [config = "", project] = [...projects].find(([, { fileNames }]) => fileNames.includes(path)) ?? [];
  const hasClasses = (file: string) =>
    !/\.(d\.[cm]?ts|json)$/.test(file) && !isTestFile(posix.relative(posix.dirname(config), file));
  return project?.fileNames.filter(hasClasses) ?? [];
}
