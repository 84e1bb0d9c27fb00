// Two editors that speak the real protocols, one to tsserver with the plugin and one to di-gen lsp, and answer alike.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";
import { checkout, cliPath, loadBuilt } from "../support/project";

const rpc = loadBuilt("../../node_modules/vscode-jsonrpc/lib/node/main.js");

/** Positions count from 0 here, as the language server's do. */
class Editor {
  folder = "";
  readonly texts = new Map<string, string>();
  child;

  path = (name) => join(this.folder, name);
  textOf = (file) => this.texts.get(file) ?? readFileSync(file, "utf8");

  /** Where the `|` of the needle is. */
  positionOf(name, needle) {
    const start = this.textOf(this.path(name)).indexOf(needle.replace("|", ""));
    expect([needle, start]).not.toEqual([needle, -1]);
    const lines = this.textOf(this.path(name))
      .slice(0, start + needle.indexOf("|"))
      .split("\n");
    return { line: lines.length - 1, character: lines.at(-1)!.length };
  }

  offsetOf(file, { line, character }) {
    return this.textOf(file)
      .split("\n")
      .slice(0, line)
      .reduce((sum, each) => sum + each.length + 1, character);
  }

  /** Such as `src/mail.ts:3 Smtp`. */
  show(file, { start, end }) {
    const words = this.textOf(file).slice(this.offsetOf(file, start), this.offsetOf(file, end));
    return `${relative(this.folder, file)}:${start.line + 1} ${words}`;
  }

  /** The texts that the edits would leave, by the name of the file. */
  edited(changes) {
    return Object.fromEntries(
      changes.map(([file, edits]) => [
        relative(this.folder, file),
        edits
          .toReversed()
          .reduce(
            (text, { start, end, newText }) =>
              text.slice(0, this.offsetOf(file, start)) + newText + text.slice(this.offsetOf(file, end)),
            this.textOf(file),
          ),
      ]),
    );
  }

  async stop() {
    if (this.child.exitCode === null && this.child.kill()) await once(this.child, "exit");
  }
}

export class LanguageClient extends Editor {
  readonly published = new Map();
  readonly logged: string[] = [];
  connection;
  private version = 0;

  constructor(...flags) {
    super();
    this.child = spawn(process.execPath, [cliPath, "lsp", "--stdio", ...flags], { stdio: ["pipe", "pipe", "inherit"] });
    this.connection = rpc.createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) =>
      this.published.set(fileURLToPath(uri), diagnostics),
    );
    this.connection.onNotification("window/logMessage", ({ message }) => this.logged.push(message));
    this.connection.listen();
  }

  async start(capabilities = {}) {
    await this.connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities });
    await this.connection.sendNotification("initialized", {});
    return this;
  }

  private document = (name) => ({ uri: pathToFileURL(this.path(name)).href });
  private ask = (method, name, needle, more = {}) =>
    this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: this.document(name),
      position: this.positionOf(name, needle),
      ...more,
    });
  private places = (locations) => (locations ?? []).map(({ uri, range }) => this.show(fileURLToPath(uri), range));

  /** Opens the file, or replaces its text by one edit. Nothing is saved. */
  async type(name, text = this.textOf(this.path(name))) {
    const old = this.texts.get(this.path(name));
    const textDocument = { ...this.document(name), version: ++this.version };
    this.texts.set(this.path(name), text);
    this.published.delete(this.path(name));
    if (old === undefined)
      return this.connection.sendNotification("textDocument/didOpen", {
        textDocument: { ...textDocument, languageId: "typescript", text },
      });
    const range = { start: { line: 0, character: 0 }, end: { line: old.split("\n").length, character: 0 } };
    return this.connection.sendNotification("textDocument/didChange", {
      textDocument,
      contentChanges: [{ range, text }],
    });
  }

  async close(name) {
    this.texts.delete(this.path(name));
    await this.connection.sendNotification("textDocument/didClose", { textDocument: this.document(name) });
  }

  /** Unset until some have been published. */
  async problems(name) {
    return this.published
      .get(this.path(name))
      ?.map(({ code, range }) => `${code} ${this.show(this.path(name), range)}`);
  }

  hover = async (name, needle) => (await this.ask("hover", name, needle))?.contents.value ?? "";
  providers = async (name, needle) => this.places(await this.ask("implementation", name, needle));
  references = async (name, needle) =>
    this.places(await this.ask("references", name, needle, { context: { includeDeclaration: false } }));
  keys = async (name, needle) =>
    ((await this.ask("completion", name, needle)) ?? []).map(({ label, detail }) => `${label}: ${detail}`);

  async fixes(name, needle) {
    const at = this.positionOf(name, needle);
    const actions = await this.ask("codeAction", name, needle, {
      range: { start: at, end: at },
      context: { diagnostics: [] },
    });
    return actions.map(({ title, edit }) => ({
      title,
      texts: this.edited(
        Object.entries(edit.changes).map(([uri, edits]) => [
          fileURLToPath(uri),
          edits.map(({ range, newText }) => ({ ...range, newText })),
        ]),
      ),
    }));
  }
}

const fromServer = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });
const rangeOf = ({ start, end }) => ({ start: fromServer(start), end: fromServer(end) });

export class TsserverClient extends Editor {
  private readonly waiting = new Map();
  private seq = 0;

  /** tsserver looks for plugins in the `node_modules` of `probed`. */
  constructor(probed) {
    super();
    const flags = ["--disableAutomaticTypingAcquisition", "--pluginProbeLocations", probed];
    this.child = spawn(process.execPath, [join(checkout, "node_modules/typescript/lib/tsserver.js"), ...flags]);
    createInterface({ input: this.child.stdout }).on("line", (line) => {
      const message = line.startsWith("{") ? JSON.parse(line) : {};
      this.waiting.get(message.request_seq)?.(message);
    });
  }

  start = async () => this;

  async request(command, args) {
    this.child.stdin.write(`${JSON.stringify({ seq: ++this.seq, type: "request", command, arguments: args })}\n`);
    const { success, message, body } = await new Promise((resolve) => this.waiting.set(this.seq, resolve));
    if (!success && message !== "No content available.") throw new Error(message);
    return body;
  }

  private ask(command, name, needle) {
    const { line, character } = this.positionOf(name, needle);
    return this.request(command, { file: this.path(name), line: line + 1, offset: character + 1 });
  }

  private places = (spans) => (spans ?? []).map((span) => this.show(span.file, rangeOf(span)));

  async type(name, text = this.textOf(this.path(name))) {
    const [file, old] = [this.path(name), this.texts.get(this.path(name))?.split("\n")];
    this.texts.set(file, text);
    if (!old) return this.request("updateOpen", { openFiles: [{ file, fileContent: text }] });
    const change = {
      start: { line: 1, offset: 1 },
      end: { line: old.length, offset: old.at(-1)!.length + 1 },
      newText: text,
    };
    return this.request("updateOpen", { changedFiles: [{ fileName: file, textChanges: [change] }] });
  }

  async close(name) {
    this.texts.delete(this.path(name));
    await this.request("updateOpen", { closedFiles: [this.path(name)] });
  }

  diagnostics = (name) => this.request("semanticDiagnosticsSync", { file: this.path(name) });
  private own = async (name) => (await this.diagnostics(name)).filter(({ source }) => source === "di-gen");
  problems = async (name) =>
    (await this.own(name)).map((each) => `${each.text.slice(0, 5)} ${this.show(this.path(name), rangeOf(each))}`);
  hover = async (name, needle) => (await this.ask("quickinfo", name, needle))?.documentation ?? "";
  providers = async (name, needle) => this.places(await this.ask("implementation", name, needle));
  references = async (name, needle) => this.places((await this.ask("references", name, needle)).refs);

  async keys(name, needle) {
    const { entries = [] } = (await this.ask("completionInfo", name, needle)) ?? {};
    return entries
      .filter(({ sortText }) => sortText === "0")
      .map((each) => `${each.name}: ${each.labelDetails.description}`);
  }

  async fixes(name, needle) {
    const { line, character } = this.positionOf(name, needle);
    const supported = await this.request("getSupportedCodeFixes", undefined);
    const errorCodes = (await this.own(name))
      .map(({ code }) => code)
      .filter((code) => supported.includes(String(code)));
    const at = { startLine: line + 1, startOffset: character + 1, endLine: line + 1, endOffset: character + 1 };
    const actions = await this.request("getCodeFixes", { file: this.path(name), ...at, errorCodes });
    return actions.map(({ description, changes }) => ({
      title: description,
      texts: this.edited(
        changes.map(({ fileName, textChanges }) => [
          fileName,
          textChanges.map((each) => ({ ...rangeOf(each), newText: each.newText })),
        ]),
      ),
    }));
  }
}
