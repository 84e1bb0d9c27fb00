import { dirname } from "node:path";
import type * as TS from "typescript";
import { type CompilerInput, hasGeneratedName, isGenerated } from "../../transformer/index.js";
import { libFiles, libFolder, ts } from "./compiler.js";
import type { Config } from "./tsconfig.js";

/** Parsed files that a later load may reuse, if their text and the compiler options are the same. */
export type ParsedFiles = Map<string, TS.SourceFile>;

function createHost(options: TS.CompilerOptions, parsed: ParsedFiles | undefined): TS.CompilerHost {
  const host = ts.createCompilerHost(options);
  const { target, module, moduleResolution, moduleDetection, jsx, strict, alwaysStrict } = options;
  const settings = [target, module, moduleResolution, moduleDetection, jsx, strict, alwaysStrict].join();
  const readFile = (path: string) => libFiles.get(path) ?? ts.sys.readFile(path);
  return Object.assign(host, {
    readFile,
    // The reader takes the few tags it needs from the text.
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getDefaultLibLocation: () => libFolder,
    getDefaultLibFileName: (of: TS.CompilerOptions) => `${libFolder}/${ts.getDefaultLibFileName(of)}`,
    // A referenced project need not be built, and its groups are only readable in its source.
    useSourceOfProjectReferenceRedirect: () => true,
    getSourceFile(path: string, version: TS.ScriptTarget | TS.CreateSourceFileOptions) {
      const text = readFile(path);
      // The result must not depend on the last one, so generated files stay out of the program.
      if (text === undefined || (hasGeneratedName(path) && isGenerated(text))) return undefined;
      const key = `${settings} ${typeof version === "object" ? version.impliedNodeFormat : ""} ${path}`;
      const known = parsed?.get(key);
      const file = known?.text === text ? known : ts.createSourceFile(path, text, version);
      parsed?.set(key, file);
      return file;
    },
  });
}

export function loadProject(
  { path, fileNames, options, projectReferences }: Config,
  parsed?: ParsedFiles,
): CompilerInput {
  const host = createHost(options, parsed);
  const program = ts.createProgram({ rootNames: fileNames, options, host, projectReferences });
  return { ts, program, host, root: dirname(path) };
}
