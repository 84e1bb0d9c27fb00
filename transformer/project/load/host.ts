// The compiler host through which the command and all plugins read a project, each with its own compiler.
import { dirname } from "node:path";
import type * as TS from "typescript";
import { hasGeneratedName, isGenerated } from "../../index.js";
import type { Disk } from "../disk.js";

export type ParseSettings = TS.ScriptTarget | TS.CreateSourceFileOptions;

export interface Sources {
  readonly disk: Disk;
  /** The path of the lib file that the options ask for. */
  readonly defaultLib: string;
  /** A file's text, which need not come from the disk. */
  readonly textOf: (path: string) => string | undefined;
  readonly parse: (path: string, text: string, settings: ParseSettings) => TS.SourceFile;
  /** The tsconfig of a referenced project or a linked package. */
  readonly configAt: (path: string) => TS.ParsedCommandLine | undefined;
}

/** The result must not depend on the last one, so generated files stay out of the program. */
export function isOutput(path: string, { textOf }: Sources): boolean {
  return hasGeneratedName(path) && isGenerated(textOf(path) ?? "");
}

export function createHost(ts: typeof TS, options: TS.CompilerOptions, sources: Sources): TS.CompilerHost {
  const { disk, defaultLib, textOf, parse, configAt } = sources;
  return Object.assign(ts.createCompilerHost(options), {
    readFile: textOf,
    fileExists: (path: string) => disk.kind(path) === "file" && !isOutput(path, sources),
    directoryExists: (path: string) => disk.kind(path) === "folder",
    getDirectories: (path: string) => [...disk.listing(path).directories],
    realpath: (path: string) => disk.realPath(path),
    // `traceResolution` is for the project's own compiler.
    trace: undefined,
    // The reader takes the few tags it needs from the text.
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getDefaultLibLocation: () => dirname(defaultLib),
    getDefaultLibFileName: () => defaultLib,
    // A referenced project need not be built, and its groups are only readable in its source.
    useSourceOfProjectReferenceRedirect: () => true,
    getParsedCommandLine: configAt,
    getSourceFile(path: string, settings: ParseSettings) {
      const text = textOf(path);
      return text === undefined || isOutput(path, sources) ? undefined : parse(path, text, settings);
    },
  });
}

/** Parsed files that a later load may reuse, if their text and the compiler options are the same. */
export type ParsedFiles = Map<string, { readonly text: string; readonly file: TS.SourceFile }>;

/** The options that are built into a parsed file, and whether the file may be an outline. */
const parseOptions = [
  ...["target", "module", "moduleResolution", "moduleDetection", "jsx", "jsxImportSource"],
  ...["importHelpers", "strict", "alwaysStrict", "defers"],
];

export function reusing(parsed: ParsedFiles, options: TS.CompilerOptions, parse: Sources["parse"]): Sources["parse"] {
  const builtIn = JSON.stringify(parseOptions.map((name) => options[name]));
  return (path, text, settings) => {
    const key = `${builtIn} ${typeof settings === "object" ? settings.impliedNodeFormat : ""} ${path}`;
    const known = parsed.get(key);
    const file = known?.text === text ? known.file : parse(path, text, settings);
    parsed.set(key, { text, file });
    return file;
  };
}
