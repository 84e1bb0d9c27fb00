import type { Connection } from "vscode-languageserver/node";
import type { Workspace } from "../../transformer/editor/workspace.js";
import { groupBy } from "../../transformer/group-by.js";
import { describeFailure } from "../../transformer/project/failures.js";
import type { Converter } from "./convert.js";

/** Reading a project blocks every other answer, so it waits for a pause in the typing. */
const pause = 150;

/** Sends the diagnostics of whole projects, also for the files that are not open. */
export class Publisher {
  private timer: NodeJS.Timeout | undefined;
  /** What each URI was last sent, unless that was nothing. */
  private sent = new Map<string, string>();
  /** The version of each document that has been opened or edited since. These get an answer even if it is the same. */
  private readonly edited = new Map<string, number>();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly converter: () => Converter,
  ) {}

  soon(document?: { readonly uri: string; readonly version: number }): void {
    if (document) this.edited.set(document.uri, document.version);
    // A folder that is written to without a pause must not hold the diagnostics back for ever.
    else if (this.timer) return;
    this.stop();
    this.timer = setTimeout(() => this.publish(), pause);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private publish(): void {
    this.stop();
    try {
      const convert = this.converter();
      const byUri = groupBy(this.workspace.problems(), ({ file }) => convert.documentOf(file).uri);
      const sent = new Map<string, string>();
      for (const uri of new Set([...byUri.keys(), ...this.sent.keys(), ...this.edited.keys()])) {
        const diagnostics = (byUri.get(uri) ?? []).map((problem) => convert.diagnostic(problem));
        if (diagnostics.length > 0) sent.set(uri, JSON.stringify(diagnostics));
        if (this.edited.has(uri) || sent.get(uri) !== this.sent.get(uri))
          void this.connection.sendDiagnostics({ uri, version: this.edited.get(uri), diagnostics });
      }
      this.sent = sent;
      this.edited.clear();
    } catch (error) {
      this.connection.console.error(describeFailure(error));
    }
  }
}
