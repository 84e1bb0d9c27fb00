import { relative } from "node:path";
import { type Diagnostic, isPlace, severityOf, type Text } from "./diagnostic.js";

const longestPath = 12;

export function relativePath(base: string, file: string): string {
  const folder = base.endsWith("/") ? base : `${base}/`;
  // The common case, for which `relative` would resolve both paths again.
  if (file.startsWith(folder) && !file.includes("/.", folder.length - 1)) return file.slice(folder.length);
  return relative(base, file).replaceAll("\\", "/");
}

/** One line. Control characters in users' names are escaped, so that they cannot pose as lines or colours. */
export function renderText(words: Text, base: string): string {
  const shown = words.map((word) => (isPlace(word) ? `${relativePath(base, word.file)}:${word.line}` : word));
  return printable(shown.filter((word) => typeof word === "string").join(""));
}

function printable(line: string): string {
  return line.replace(/[\p{Cc}\u2028\u2029]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function joinSteps(whole: readonly string[]): string {
  const steps = whole.map((step) => step.replace(/^(.{60}).{10,}(.{30})$/su, "$1…$2"));
  if (steps.length <= longestPath) return steps.join(" -> ");
  const half = longestPath / 2;
  return [...steps.slice(0, half), `(${steps.length - longestPath} more)`, ...steps.slice(-half)].join(" -> ");
}

/** The lines below the message: the path from the root, the notes and the fix. */
export function renderDetails({ path, notes = [], fix }: Diagnostic, base: string): string[] {
  return [...(path?.length ? [[joinSteps(path)]] : []), ...notes, ["fix: ", ...fix]].map((line) =>
    renderText(line, base),
  );
}

/** In the format of `tsc`, with paths relative to `base`. */
export function renderDiagnostic(diagnostic: Diagnostic, base: string): string {
  const { place, code, message } = diagnostic;
  const where = `${printable(relativePath(base, place.file))}(${place.line},${place.column})`;
  const head = `${where}: ${severityOf(diagnostic)} ${code}: ${renderText(message, base)}`;
  return [head, ...renderDetails(diagnostic, base)].join("\n  ");
}
