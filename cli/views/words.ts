import type { GraphError, GraphProvider } from "../../runtime/graph.js";

const shortEscapes = new Map([
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
]);

/** Spells out the characters that would break a line, steer a terminal or make XML invalid. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufffe\uffff]/gu,
    (character) => shortEscapes.get(character) ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** One printable line of at most `limit` characters. */
export function clip(text: string, limit: number): string {
  const characters = [...printable(text)];
  return characters.length > limit ? `${characters.slice(0, limit - 1).join("")}…` : characters.join("");
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? noun : plural}`;
}

const mostListed = 10;

export function listed(names: readonly string[]): string {
  const rest = names.length - mostListed;
  return (rest > 1 ? [...names.slice(0, mostListed), `${rest} more`] : names).join(", ");
}

export function placeOf({ file, line }: GraphProvider | GraphError): string {
  return line === undefined ? file : `${file}:${line}`;
}

export function headlineOf(error: GraphError): string {
  return `${error.severity} ${error.code}${error.guess ? " (guess)" : ""}: ${error.message}`;
}
