// SARIF 2.1.0, which code scanning reads.
import { pathToFileURL } from "node:url";
import { groupBy } from "../../transformer/group-by.js";
import { version } from "../../transformer/project/installation.js";
import {
  type Diagnostic,
  type DiagnosticCode,
  type Edit,
  registry,
  renderText,
  severityOf,
} from "../../transformer/results.js";
import { fixesOf, messageOf, type Report, shownPath } from "./report.js";

/** What relative paths start from. */
const base = "WORKING_FOLDER";

export function toSarif({ diagnostics, unread = [] }: Report): object {
  const codes = [...new Set(diagnostics.map(({ code }) => code))].sort();
  const notifications = unread.map(({ place: { file, line, column }, text }) => ({
    level: "note",
    message: { text: `Not read: ${text}` },
    locations: [locationOf(file, { startLine: line, startColumn: column })],
  }));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "di-gen", version: version(), rules: codes.map(ruleOf) } },
        invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
        originalUriBaseIds: { [base]: { uri: pathToFileURL(`${process.cwd()}/`).href } },
        columnKind: "utf16CodeUnits",
        results: diagnostics.map((diagnostic) => resultOf(diagnostic, codes)),
      },
    ],
  };
}

function ruleOf(code: DiagnosticCode): object {
  const { severity, title, cause, remedy } = registry[code];
  return {
    id: code,
    shortDescription: { text: title },
    fullDescription: { text: cause },
    help: { text: remedy, markdown: remedy },
    defaultConfiguration: { level: severity === "error" ? "error" : "warning" },
  };
}

function resultOf(diagnostic: Diagnostic, codes: readonly DiagnosticCode[]): object {
  const { code, place, fix } = diagnostic;
  // The schema wants a change in every fix, so the message has the fix in words.
  const fixes = fixesOf(diagnostic).filter(({ edits }) => edits.length > 0);
  return {
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severityOf(diagnostic),
    message: { text: withoutLinks(`${messageOf(diagnostic)}\nfix: ${renderText(fix, process.cwd())}`) },
    locations: [
      locationOf(place.file, {
        startLine: place.line,
        startColumn: place.column,
        charOffset: place.start,
        charLength: place.length,
      }),
    ],
    ...(fixes.length > 0 && {
      fixes: fixes.map(({ title, edits }) => ({
        description: { text: withoutLinks(title) },
        artifactChanges: changesOf(edits),
      })),
    }),
  };
}

/** In a message, `[text](target)` is a link. */
function withoutLinks(text: string): string {
  return text.replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]");
}

/** Each replacement is made in the text as it was. */
function changesOf(edits: readonly Edit[]): object[] {
  return [...groupBy(edits, ({ file }) => file)].map(([file, own]) => ({
    artifactLocation: artifactAt(file),
    replacements: own.map(({ start, end, text }) => ({
      deletedRegion: { charOffset: start, charLength: end - start },
      insertedContent: { text },
    })),
  }));
}

function locationOf(file: string, region: object): object {
  return { physicalLocation: { artifactLocation: artifactAt(shownPath(file)), region } };
}

function artifactAt(path: string): object {
  return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: base };
}
