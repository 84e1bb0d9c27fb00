// Between the workspace's files and offsets, and the protocol's URIs, lines and characters.
import { fileURLToPath, pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  type Diagnostic,
  DiagnosticSeverity,
  type Location,
  type Range,
  type TextDocumentIdentifier,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import type { Problem, Span, Workspace } from "../../transformer/editor/workspace.js";
import { groupBy } from "../../transformer/group-by.js";
import { absolute } from "../../transformer/project/paths.js";
import type { Edit } from "../../transformer/results.js";

/** Unset for a document that is no file, such as an untitled one. */
export function fileOf({ uri }: TextDocumentIdentifier): string | undefined {
  try {
    return absolute(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

/** For one answer. It reads each file that is not open once. */
export class Converter {
  private readonly documents: Map<string | undefined, TextDocument>;

  /** An open document keeps the URI that the editor gave it, which may be encoded in its own way. */
  constructor(
    private readonly workspace: Workspace,
    open: readonly TextDocument[],
  ) {
    this.documents = new Map(open.map((document) => [fileOf(document), document]));
  }

  documentOf(file: string): TextDocument {
    const document =
      this.documents.get(file) ??
      TextDocument.create(pathToFileURL(file).href, "typescript", 0, this.workspace.textOf(file));
    this.documents.set(file, document);
    return document;
  }

  range({ file, start, length }: Span): Range {
    const document = this.documentOf(file);
    return { start: document.positionAt(start), end: document.positionAt(start + length) };
  }

  location(span: Span): Location {
    return { uri: this.documentOf(span.file).uri, range: this.range(span) };
  }

  diagnostic(problem: Problem): Diagnostic {
    const { code, isError, lines, links } = problem;
    return {
      source: "di-gen",
      code,
      severity: isError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      range: this.range(problem),
      message: lines.join("\n"),
      relatedInformation: links.map((link) => ({ location: this.location(link), message: link.words })),
    };
  }

  edit(edits: readonly Edit[]): WorkspaceEdit {
    const changes = [...groupBy(edits, ({ file }) => file)].map(
      ([file, own]) =>
        [
          this.documentOf(file).uri,
          own.map(({ start, end, text }) => ({
            range: this.range({ file, start, length: end - start }),
            newText: text,
          })),
        ] as const,
    );
    return { changes: Object.fromEntries(changes) };
  }
}
