import { severityOf } from "../../transformer/results.js";
import { fixesOf, messageOf, type Report, shownPath } from "./report.js";

/** A stored format: members may be added, and any other change takes a new `version`. */
export function toJson({ diagnostics, unread }: Report): object {
  return {
    version: 1,
    diagnostics: diagnostics.map((diagnostic) => ({
      code: diagnostic.code,
      severity: severityOf(diagnostic),
      file: shownPath(diagnostic.place.file),
      line: diagnostic.place.line,
      column: diagnostic.place.column,
      message: messageOf(diagnostic),
      fixes: fixesOf(diagnostic),
    })),
    unread: unread?.map(({ place: { file, line, column }, text }) => ({
      file: shownPath(file),
      line,
      column,
      message: text,
    })),
  };
}
