// Programs made from the one that the user's compiler has loaded, sharing its parsed files and resolved imports.
import { resolve } from "node:path";
import type * as TS from "typescript";
import { type CompilerInput, type GeneratedFile, hasGeneratedName } from "../index.js";
import { isBefore, oldestCompiler } from "../project/config/manifest.js";
import { Disk } from "../project/disk.js";
import { type ParsedFiles, reusing, type Sources } from "../project/load/host.js";
import { readProgram } from "../project/load/program.js";
import { absolute } from "../project/paths.js";
import { type OtherProjects, otherProjects } from "./other-projects.js";

export interface Loaded {
  readonly ts: typeof TS;
  readonly program: TS.Program;
  readonly configPath: string;
  readonly others: OtherProjects;
  /** Records what is read beyond the program. */
  readonly disk: Disk;
}

export function takeOver(ts: typeof TS, program: TS.Program): Loaded {
  const { configFilePath: given } = program.getCompilerOptions();
  const configPath = absolute(program.getCurrentDirectory(), typeof given === "string" ? given : "tsconfig.json");
  const disk = new Disk();
  return { ts, program, configPath, disk, others: otherProjects(ts, program, configPath, disk) };
}

/** Members that are not in the compiler's declarations. They are the same from TypeScript 5.4 to 6.0. */
interface ProgramInternals {
  getResolvedModule(
    file: TS.SourceFile,
    specifier: string,
    mode: TS.ResolutionMode,
  ): TS.ResolvedModuleWithFailedLookupLocations | undefined;
}
type LoadedFile = TS.SourceFile & { readonly redirectInfo?: { readonly unredirected: TS.SourceFile } };

/** Why this compiler cannot be read, if it cannot. */
export function unsupported({ version }: typeof TS): string | undefined {
  if (!isBefore(version, oldestCompiler)) return undefined;
  return `di-gen's plugins need TypeScript ${oldestCompiler} or later, and this is ${version}. Upgrade it, or run the di-gen command.`;
}

/** A quick test that spares the projects of a workspace that have nothing to do with di-gen. */
export function mayHaveSpecs(program: TS.Program): boolean {
  return program.getSourceFiles().some((file) => !program.isSourceFileDefaultLibrary(file) && namesPackage(file));
}

export function namesPackage({ text }: TS.SourceFile): boolean {
  return /["']di-gen["']/.test(text);
}

/** The program's own parse of a path. It answers for a referenced project's source with the .d.ts, which will not do. */
export function loadedFile(program: TS.Program, path: string): TS.SourceFile | undefined {
  const file: LoadedFile | undefined = program.getSourceFile(path);
  if (!file || (file.fileName !== path && resolve(file.fileName) !== resolve(path))) return undefined;
  return file.redirectInfo?.unredirected ?? file;
}

/**
 * The project as the command sees it: without generated files, so that no result depends on the last one, and with
 * the sources of other projects. Its checker is its own, so reading leaves no trace in what the compiler emits.
 * `parsed` keeps the files that the compiler has not loaded, from one call to the next.
 */
export function programToRead(
  loaded: Loaded,
  libs: Pick<TS.CompilerHost, "getDefaultLibFileName">,
  parsed: ParsedFiles,
): CompilerInput {
  const { ts, program, configPath, disk } = loaded;
  const { references, configs } = loaded.others;
  const options = program.getCompilerOptions();
  const parse = reusing(parsed, options, ts.createSourceFile);
  const sources: Sources = {
    disk,
    defaultLib: libs.getDefaultLibFileName(options),
    textOf: (path) => loadedFile(program, path)?.text ?? disk.text(path),
    parse: (path, text, settings) => loadedFile(program, path) ?? parse(path, text, settings),
    configAt: (path) => configs.get(path),
  };
  return readProgram(ts, {
    config: { path: configPath, references: program.getProjectReferences() },
    rootNames: program.getRootFileNames(),
    options,
    others: configs,
    sources,
    creatorFor(host) {
      Object.assign(host, { getCurrentDirectory: () => program.getCurrentDirectory() }, resolver(loaded, host));
      return (rootNames) =>
        createProgram(ts, {
          rootNames,
          // A spread alone would drop the parsed tsconfig, which is not enumerable.
          options: { ...options, configFile: options.configFile, disableSourceOfProjectReferenceRedirect: false },
          host,
          projectReferences: references.length > 0 ? references : undefined,
        });
    },
  });
}

/** The loaded program again, with these generated files in place of what it found on disk. */
export function programToCompile(
  loaded: Loaded,
  host: TS.CompilerHost,
  rootNames: readonly string[],
  files: readonly GeneratedFile[],
): TS.Program {
  const { ts, program } = loaded;
  const texts = new Map(files.map(({ path, text }) => [resolve(path), text]));
  const getSourceFile: TS.CompilerHost["getSourceFile"] = (path, version, ...rest) => {
    const text = texts.get(resolve(path));
    if (text === undefined) return loadedFile(program, path) ?? host.getSourceFile(path, version, ...rest);
    // Incremental builds tell files apart by `version`. This is the one that the next run will compute.
    return Object.assign(ts.createSourceFile(path, text, version), { version: ts.sys.createHash?.(text) ?? text });
  };
  // In build and watch modes, the host remembers that the generated file was missing. The disk knows better.
  const overrides = { ...resolver(loaded, ts.sys), getSourceFile, getSourceFileByPath: undefined };
  return createProgram(ts, {
    rootNames,
    host: { ...host, ...overrides },
    options: program.getCompilerOptions(),
    projectReferences: program.getProjectReferences(),
    configFileParsingDiagnostics: program.getConfigFileParsingDiagnostics(),
  });
}

function createProgram(ts: typeof TS, settings: TS.CreateProgramOptions): TS.Program {
  // The function that ts-patch puts in its place would read the tsconfig and run every plugin again.
  const { originalCreateProgram = ts.createProgram } = ts as { originalCreateProgram?: typeof ts.createProgram };
  return originalCreateProgram(settings);
}

/** Takes over what the loaded program resolved, and looks for the rest on `disk`. */
function resolver(
  { ts, program }: Loaded,
  disk: TS.ModuleResolutionHost,
): Pick<TS.CompilerHost, "getModuleResolutionCache" | "resolveModuleNameLiterals"> {
  const canonical = (path: string) => (ts.sys.useCaseSensitiveFileNames ? path : path.toLowerCase());
  const cache = ts.createModuleResolutionCache(program.getCurrentDirectory(), canonical, program.getCompilerOptions());
  // The declarations of a published library lead to its sources.
  const stillHolds = ({ resolvedFileName: path, isExternalLibraryImport }: TS.ResolvedModule) =>
    !hasGeneratedName(path) && (!isExternalLibraryImport || (disk.realpath?.(path) ?? path) === path);
  return {
    getModuleResolutionCache: () => cache,
    resolveModuleNameLiterals(literals, path, reference, options, file) {
      const isShared = program.getSourceFileByPath((file as TS.SourceFile & { path: TS.Path }).path) === file;
      return literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? options);
        const known = isShared && (program as unknown as ProgramInternals).getResolvedModule(file, literal.text, mode);
        if (known && known.resolvedModule && stillHolds(known.resolvedModule)) return known;
        return ts.resolveModuleName(literal.text, path, options, disk, cache, reference, mode);
      });
    },
  };
}
