// { "name": "di-gen" } in a tsconfig's plugins: the workspace's answers, added to those of tsserver.
import type * as TS from "typescript";
import { markdown } from "../../editor/hover.js";
import type { Problem, Span, Workspace } from "../../editor/workspace.js";
import { groupBy } from "../../group-by.js";
import { type DiagnosticCode, registry } from "../../index.js";
import { compilerCodeOf } from "../diagnostics.js";
import { Server } from "./server.js";

const codes = (Object.keys(registry) as DiagnosticCode[]).map(compilerCodeOf);

/** Not public. VS Code asks for fixes only for the codes that are registered here, whatever a project's service says. */
interface Internals {
  readonly codefix?: { registerCodeFix?(fix: { errorCodes: readonly number[]; getCodeActions(): undefined }): void };
}

const registered = new WeakSet<object>();

export function createService(
  ts: typeof TS,
  { languageService: service, project }: TS.server.PluginCreateInfo,
): TS.LanguageService {
  const server = Server.of(ts, project);
  if (!registered.has(ts))
    (ts as Internals).codefix?.registerCodeFix?.({ errorCodes: codes, getCodeActions: () => undefined });
  registered.add(ts);

  function documentSpan({ file, start, length }: Span): TS.DocumentSpan {
    server.introduce(file);
    return { fileName: file, textSpan: { start, length } };
  }

  /** A problem in a package without the plugin would never be asked for, so it also stands at the container. */
  function problemsIn(workspace: Workspace, file: string): { shown: Problem; origin: Problem }[] {
    return workspace.problems(file).flatMap((problem) => {
      if (problem.file === file) return [{ shown: problem, origin: problem }];
      if (problem.container?.file !== file || server.isServed(problem.file)) return [];
      const links = [{ ...problem, words: "The problem is here." }, ...problem.links];
      return [{ shown: { ...problem, ...problem.container, links }, origin: problem }];
    });
  }

  function diagnosticOf(workspace: Workspace, problem: Problem): TS.Diagnostic {
    const { code, isError, lines, links } = problem;
    const category = isError ? ts.DiagnosticCategory.Error : ts.DiagnosticCategory.Warning;
    const at = ({ file, start, length }: Span, messageText: string) => {
      const source = service.getProgram()?.getSourceFile(file);
      // Under a referenced project's source, the program may have its declarations.
      const text =
        source?.fileName === file ? source : ts.createSourceFile(file, workspace.textOf(file), ts.ScriptTarget.Latest);
      return { source: "di-gen", code: compilerCodeOf(code), category, file: text, start, length, messageText };
    };
    return {
      ...at(problem, `${code}: ${lines.join("\n  ")}`),
      relatedInformation: links.map((link) => at(link, link.words)),
    };
  }

  return {
    ...service,

    // For a file outside its program, the service would count the lines of the saved text.
    toLineColumnOffset(file, offset) {
      const open = project.projectService.getScriptInfo(file);
      if (!open?.isScriptOpen()) return service.toLineColumnOffset?.(file, offset) ?? { line: 0, character: 0 };
      const { line, offset: column } = open.positionToLineOffset(offset);
      return { line: line - 1, character: column - 1 };
    },

    getSemanticDiagnostics(file) {
      const own = server.ask((workspace) =>
        problemsIn(workspace, file).map(({ shown }) => diagnosticOf(workspace, shown)),
      );
      return [...service.getSemanticDiagnostics(file), ...(own ?? [])];
    },

    getCodeFixesAtPosition(file, start, end, errorCodes, ...settings) {
      const isAsked = ({ code }: Problem) => errorCodes.includes(compilerCodeOf(code));
      const fixesIn = (workspace: Workspace) =>
        problemsIn(workspace, file)
          .filter(({ shown }) => isAsked(shown) && shown.start <= end && start <= shown.start + shown.length)
          .flatMap(({ origin }) =>
            workspace.fixesIn(origin).filter(({ problem }) => problem.lines[0] === origin.lines[0]),
          );
      const fixes = errorCodes.some((code) => codes.includes(code)) ? server.ask(fixesIn) : undefined;
      const own = (fixes ?? []).map(({ title, edits }) => ({
        fixName: "di-gen",
        description: title,
        changes: [...groupBy(edits, (edit) => edit.file)].map(([fileName, all]) => {
          server.introduce(fileName);
          return {
            fileName,
            textChanges: all.map((edit) => ({
              span: ts.createTextSpanFromBounds(edit.start, edit.end),
              newText: edit.text,
            })),
          };
        }),
      }));
      return [...own, ...service.getCodeFixesAtPosition(file, start, end, errorCodes, ...settings)];
    },

    getQuickInfoAtPosition(file, offset, ...settings) {
      const info = service.getQuickInfoAtPosition(file, offset, ...settings);
      const hover = server.ask((workspace) => workspace.hoverAt(file, offset, markdown));
      if (!hover) return info;
      const { documentation = [] } = info ?? {};
      return {
        ...(info ?? { kind: ts.ScriptElementKind.unknown, kindModifiers: "", textSpan: documentSpan(hover).textSpan }),
        documentation: [
          ...documentation,
          { kind: "text", text: (documentation.length > 0 ? "\n\n" : "") + hover.text },
        ],
      };
    },

    getImplementationAtPosition(file, offset) {
      const providers = server.ask((workspace) => workspace.providersAt(file, offset)) ?? [];
      if (providers.length === 0) return service.getImplementationAtPosition(file, offset);
      return providers.map((span) => ({ ...documentSpan(span), kind: ts.ScriptElementKind.unknown, displayParts: [] }));
    },

    findReferences(file, offset) {
      const symbols = service.findReferences(file, offset);
      const [first, ...others] = symbols ?? [];
      if (!first) return symbols;
      const consumers = server.ask((workspace) => workspace.consumersAt(file, offset)) ?? [];
      const references = consumers.map((span) => ({ ...documentSpan(span), isWriteAccess: false }));
      return [{ ...first, references: [...first.references, ...references] }, ...others];
    },

    getCompletionsAtPosition(file, offset, ...settings) {
      const completions = service.getCompletionsAtPosition(file, offset, ...settings);
      const keys = server.ask((workspace) => workspace.keysAt(file, offset))?.keys ?? [];
      if (keys.length === 0) return completions;
      const own = keys.map(({ name, type }) => ({
        name,
        kind: ts.ScriptElementKind.memberVariableElement,
        sortText: "0",
        labelDetails: { description: type },
      }));
      const others = completions?.entries.filter(({ name }) => !keys.some((key) => key.name === name)) ?? [];
      const plain = { isGlobalCompletion: false, isMemberCompletion: true, isNewIdentifierLocation: false };
      return { ...(completions ?? plain), entries: [...own, ...others] };
    },
  };
}
