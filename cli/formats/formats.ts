// Diagnostics as other programs read them. Nothing here needs the compiler, or knows which command found them.
import { CommandError } from "../command-error.js";
import { toJson } from "./json.js";
import type { Report } from "./report.js";
import { toSarif } from "./sarif.js";

const formats = new Map<string, (report: Report) => object>([
  ["json", toJson],
  ["sarif", toSarif],
]);

export type Formatter = (report: Report) => string;

/** What gives the text for standard output. Unset for `text`, which the commands print in their own way. */
export function formatterFor(format = "text"): Formatter | undefined {
  if (format === "text") return undefined;
  const convert = formats.get(format);
  if (convert) return (report) => JSON.stringify(convert(report), undefined, 2);
  throw new CommandError(`There is no format '${format}'. There are: text, ${[...formats.keys()].join(", ")}.`);
}
