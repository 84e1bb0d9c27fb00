import { dirname } from "node:path";
import type * as TS from "typescript";
import { type CompilerInput, hasGeneratedName, isGenerated } from "../../transformer/index.js";
import { CommandError } from "../command-error.js";
import { libFiles, libFolder, ts } from "./compiler.js";
import { Disk } from "./disk.js";
import { parseForWiring } from "./parse.js";
import { shown } from "./paths.js";
import { sharedResolution } from "./resolution.js";
import { systemOf } from "./system.js";
import { type Config, readConfig, referencedConfigs } from "./tsconfig.js";
import { workspaceConfigs } from "./workspaces.js";

/** Parsed files that a later load may reuse, if their text and the compiler options are the same. */
export type ParsedFiles = Map<string, TS.SourceFile>;

export interface Loading {
  readonly disk: Disk;
  /** The last program of each tsconfig. Its imports are not resolved again, so it holds only as long as `disk` does. */
  readonly programs?: Map<string, TS.Program>;
  /** Is told what the run is at. */
  readonly progress?: (step: string) => void;
}

/** The options that are built into a parsed file. */
const parseOptions = [
  ...["target", "module", "moduleResolution", "moduleDetection", "jsx", "jsxImportSource"],
  ...["importHelpers", "strict", "alwaysStrict"],
];

/** The result must not depend on the last one, so generated files stay out of the program. */
function isOutput(path: string, disk: Disk): boolean {
  return hasGeneratedName(path) && isGenerated(disk.text(path) ?? "");
}

function createHost(
  { options }: Config,
  others: readonly Config[],
  parsed: ParsedFiles | undefined,
  { disk, progress }: Loading,
): TS.CompilerHost {
  const settings = JSON.stringify(parseOptions.map((name) => options[name]));
  const readFile = (path: string) => libFiles.get(path) ?? disk.text(path);
  let count = 0;
  const host = Object.assign(ts.createCompilerHost(options), systemOf(disk), {
    readFile,
    fileExists: (path: string) => disk.kind(path) === "file" && !isOutput(path, disk),
    // `traceResolution` is for the project's own compiler.
    trace: undefined,
    // The reader takes the few tags it needs from the text.
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getDefaultLibLocation: () => libFolder,
    getDefaultLibFileName: (of: TS.CompilerOptions) => `${libFolder}/${ts.getDefaultLibFileName(of)}`,
    // A referenced project need not be built, and its groups are only readable in its source.
    useSourceOfProjectReferenceRedirect: () => true,
    getParsedCommandLine: (path: string) =>
      others.find((other) => other.path === path || other.path === disk.realPath(path)),
    getSourceFile(path: string, version: TS.ScriptTarget | TS.CreateSourceFileOptions) {
      progress?.(`Reading files (${++count})`);
      const text = readFile(path);
      if (text === undefined || isOutput(path, disk)) return undefined;
      if (!parsed) return parseForWiring(path, text, version);
      const key = `${settings} ${typeof version === "object" ? version.impliedNodeFormat : ""} ${path}`;
      const known = parsed.get(key);
      const file = known?.text === text ? known : parseForWiring(path, text, version);
      parsed.set(key, file);
      return file;
    },
  });
  return Object.assign(host, sharedResolution(host, options));
}

export function loadProject(
  config: Config,
  parsed?: ParsedFiles,
  loading: Loading = { disk: new Disk() },
): CompilerInput {
  const { path, fileNames, options } = config;
  const { disk, programs } = loading;
  // Going on without it could leave a class out of a collection in silence.
  const unreadable = fileNames.find((name) => disk.text(name) === undefined && disk.kind(name) === "file");
  if (unreadable) throw new CommandError(`${shown(unreadable)} cannot be read. Make it readable, or exclude it.`);

  const referenced = referencedConfigs(config, disk);
  const linked = workspaceConfigs(config, referenced, disk, readConfig);
  const host = createHost(config, [...referenced, ...linked], parsed, loading);
  const references = [...(config.projectReferences ?? []), ...linked.map((each) => ({ path: each.path }))];
  delete options.disableSourceOfProjectReferenceRedirect;
  const program = ts.createProgram({
    rootNames: fileNames.filter((name) => !isOutput(name, disk)),
    options,
    host,
    projectReferences: references.length > 0 ? references : undefined,
    oldProgram: programs?.get(path),
  });
  programs?.set(path, program);

  // Only the program's own two functions know the outputs of a project that is not built.
  const { fileExists, directoryExists } = program as unknown as Pick<TS.System, "fileExists" | "directoryExists">;
  return {
    ts,
    program: { ...program, getProjectReferences: () => config.projectReferences },
    host: { ...host, fileExists, directoryExists },
    root: dirname(path),
  };
}
