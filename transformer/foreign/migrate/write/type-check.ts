// Type-checks the project with its generated files, which the generator's own program leaves out.
import type * as TS from "typescript";
import { libFiles, libFolder, ts } from "../../../project/compiler.js";
import { type Config, readConfig, referencedConfigs } from "../../../project/config/tsconfig.js";
import { workspaceConfigs } from "../../../project/config/workspaces.js";
import type { Disk } from "../../../project/disk.js";
import { createHost, type ParsedFiles, reusing, type Sources } from "../../../project/load/host.js";
import type { Note } from "../../read/old-graph.js";

export interface TypeFault extends Note {
  readonly code: number;
  /** The text that the compiler underlines, which stays the same when lines move. */
  readonly subject: string;
}

export function wholeProgram(config: Config, disk: Disk, parsed: ParsedFiles): TS.Program {
  const { options, fileNames, projectReferences = [] } = config;
  const referenced = referencedConfigs(config, disk);
  const linked = workspaceConfigs(config, referenced, disk, readConfig);
  const sources: Sources = {
    disk,
    defaultLib: `${libFolder}/${ts.getDefaultLibFileName(options)}`,
    textOf: (name) => libFiles.get(name) ?? disk.text(name),
    configAt: (name) => [...referenced, ...linked].find(({ path }) => path === name || path === disk.realPath(name)),
    parse: reusing(parsed, { ...options, defers: false }, ts.createSourceFile),
  };
  const host = Object.assign(createHost(ts, options, sources), {
    fileExists: (path: string) => disk.kind(path) === "file",
    getSourceFile(path: string, settings: TS.ScriptTarget | TS.CreateSourceFileOptions) {
      const text = sources.textOf(path);
      return text === undefined ? undefined : sources.parse(path, text, settings);
    },
  });
  const references = [...projectReferences, ...linked.map(({ path }) => ({ path }))];
  return ts.createProgram({ rootNames: fileNames, options, host, projectReferences: references });
}

export function faultsIn(program: TS.Program, paths: readonly string[]): TypeFault[] {
  const { declaration, composite } = program.getCompilerOptions();
  return paths.flatMap((path) => {
    const file = program.getSourceFile(path);
    if (!file) return [];
    const found = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...(declaration || composite ? program.getDeclarationDiagnostics(file) : []),
    ];
    return found.map(({ code, start = 0, length = 0, messageText }) => {
      const { line, character } = file.getLineAndCharacterOfPosition(start);
      return {
        code,
        subject: file.text.slice(start, start + length),
        place: { file: path, line: line + 1, column: character + 1 },
        text: `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, " ").replace(/\s+/g, " ")}`,
      };
    });
  });
}
