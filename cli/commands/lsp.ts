// The language server. It answers beside an editor's own TypeScript server, and writes nothing.
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  type ClientCapabilities,
  CodeActionKind,
  CompletionItemKind,
  createConnection,
  MarkupKind,
  type ServerCapabilities,
  type TextDocumentPositionParams,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import { markdown, plainText } from "../../transformer/editor/hover.js";
import { Workspace } from "../../transformer/editor/workspace.js";
import { findConfig } from "../../transformer/project/config/find-config.js";
import { version } from "../../transformer/project/installation.js";
import type { Arguments } from "../arguments.js";
import { exitStatus } from "../command-error.js";
import { Converter, fileOf } from "../lsp/convert.js";
import { Publisher } from "../lsp/publisher.js";

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  implementationProvider: true,
  referencesProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  completionProvider: {},
};

/** Serves until the editor says to exit, or goes. */
export function lspCommand({ project }: Arguments): number {
  const config = project === undefined ? undefined : findConfig(project);
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace({
    onChange: () => publisher.soon(),
    onFailure: (words) => connection.console.warn(words),
  });
  const converter = () => new Converter(workspace, documents.all());
  const publisher = new Publisher(connection, workspace, converter);
  let client: ClientCapabilities = {};

  /** A handler for a request about one position. */
  function at<T>(answer: (file: string, offset: number, convert: Converter) => T | undefined) {
    return ({ textDocument, position }: TextDocumentPositionParams) => {
      const [file, convert] = [fileOf(textDocument), converter()];
      return file === undefined ? null : (answer(file, convert.documentOf(file).offsetAt(position), convert) ?? null);
    };
  }

  function lookAgain(): void {
    workspace.doubt();
    publisher.soon();
  }

  connection.onInitialize(({ capabilities: given, workspaceFolders, rootUri }) => {
    client = given;
    const folders = workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []);
    for (const folder of folders.flatMap((each) => fileOf(each) ?? [])) workspace.addFolder(folder);
    if (config !== undefined) workspace.addProject(config);
    return { capabilities, serverInfo: { name: "di-gen", version: version() } };
  });
  connection.onShutdown(() => {
    publisher.stop();
    workspace.close();
  });

  documents.onDidChangeContent(({ document }) => {
    const file = fileOf(document);
    if (file === undefined) return;
    workspace.setText(file, document.getText());
    publisher.soon(document);
  });
  documents.onDidClose(({ document }) => {
    const file = fileOf(document);
    if (file !== undefined) workspace.closeFile(file);
    publisher.soon();
  });
  documents.onDidSave(lookAgain);
  connection.onDidChangeWatchedFiles(lookAgain);

  connection.onHover(
    at((file, offset, convert) => {
      const isPlain = client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) === false;
      const hover = workspace.hoverAt(file, offset, isPlain ? plainText : markdown);
      const kind = isPlain ? MarkupKind.PlainText : MarkupKind.Markdown;
      return hover && { contents: { kind, value: hover.text }, range: convert.range(hover) };
    }),
  );
  connection.onImplementation(
    at((file, offset, convert) => workspace.providersAt(file, offset).map((each) => convert.location(each))),
  );
  connection.onReferences(
    at((file, offset, convert) => workspace.consumersAt(file, offset).map((each) => convert.location(each))),
  );
  connection.onCompletion(
    at((file, offset, convert) => {
      const found = workspace.keysAt(file, offset);
      return found?.keys.map(({ name, type }) => ({
        label: name,
        kind: CompletionItemKind.Property,
        detail: type,
        sortText: `0${name}`,
        textEdit: { range: convert.range(found), newText: name },
      }));
    }),
  );
  connection.onCodeAction(({ textDocument, range, context: { only } }) => {
    const [file, convert] = [fileOf(textDocument), converter()];
    if (file === undefined || (only && !only.some((kind) => kind === "" || kind === CodeActionKind.QuickFix)))
      return [];
    const [start = 0, end = 0] = [range.start, range.end].map((each) => convert.documentOf(file).offsetAt(each));
    return workspace.fixesIn({ file, start, length: end - start }).map(({ title, problem, edits }) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [convert.diagnostic(problem)],
      edit: convert.edit(edits),
    }));
  });

  documents.listen(connection);
  connection.listen();
  return exitStatus.fine;
}
