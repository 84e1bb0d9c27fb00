// { "name": "di-gen" } in a tsconfig's plugins: wiring errors in the editor. It reads unsaved text, so it writes nothing.
import type * as TS from "typescript";
import { generate, isPlace, type Text } from "../index.js";
import { describeFailure } from "../project/failures.js";
import type { ParsedFiles } from "../project/load/host.js";
import { toCompilerDiagnostic } from "./diagnostics.js";
import type { PluginOptions } from "./options.js";
import { mayHaveSpecs, programToRead, takeOver, unsupported } from "./programs.js";

export function createService(ts: typeof TS, info: TS.server.PluginCreateInfo): TS.LanguageService {
  const { languageService: service, languageServiceHost: host, project } = info;
  const log = (line: string) => project.projectService.logger.info(line);
  const fault = unsupported(ts);
  if (fault !== undefined) {
    log(fault);
    return service;
  }

  // Every edit makes a new program, and the editor then asks about each open file in turn.
  const known = new WeakMap<TS.Program, readonly TS.Diagnostic[]>();
  const parsed: ParsedFiles = new Map();
  const diagnosticsOf = (program: TS.Program) => {
    try {
      if (!known.has(program))
        known.set(program, wiringDiagnostics(ts, program, host, parsed, info.config as PluginOptions));
    } catch (error) {
      // Half-typed code must never cost the user the compiler's own errors.
      log(describeFailure(error));
      known.set(program, []);
    }
    return known.get(program) ?? [];
  };

  return {
    ...service,
    getSemanticDiagnostics(fileName) {
      const own = service.getSemanticDiagnostics(fileName);
      const program = service.getProgram();
      const file = program?.getSourceFile(fileName);
      if (!program || !file) return own;
      return [...own, ...diagnosticsOf(program).filter((diagnostic) => diagnostic.file?.fileName === file.fileName)];
    },
  };
}

function wiringDiagnostics(
  ts: typeof TS,
  program: TS.Program,
  host: TS.LanguageServiceHost,
  parsed: ParsedFiles,
  options: PluginOptions,
): TS.Diagnostic[] {
  if (!mayHaveSpecs(program)) return [];
  const read = programToRead(takeOver(ts, program), host, parsed);
  return generate(read, options).diagnostics.map((diagnostic) => {
    const converted = toCompilerDiagnostic(read, diagnostic, read.root, options.strict);
    // Editors show these as links.
    const linksIn = (words: Text, messageText: string) =>
      words.filter(isPlace).map(({ file, start, length }) => {
        return { ...converted, file: read.program.getSourceFile(file), start, length, messageText };
      });
    const relatedInformation = [
      ...[diagnostic.message, ...(diagnostic.notes ?? [])].flatMap((words) => linksIn(words, "Named in the message.")),
      ...linksIn(diagnostic.fix, "The fix goes here."),
    ];
    return { ...converted, relatedInformation };
  });
}
