// Text and names for the spec.
import { capitalized, type Code, code, isIdentifierName } from "../../graph/data/code.js";

export { type Code, code, joinCode as joined, memberName as keyOf } from "../../graph/data/code.js";

/** The text, with everything under the name that it had in the old code. */
export function plainText(parts: Code): string {
  return parts
    .map((part) => (typeof part === "string" ? part : "hint" in part ? part.hint : "name" in part ? part.name : ""))
    .join("");
}

/** An expression as the body of an arrow function, where a brace would start a block. */
export function arrowBody(expression: Code): Code {
  return plainText(expression).startsWith("{") ? code`(${expression})` : expression;
}

const reserved = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

/** `DATA_QUEUE`, `data-queue` and `DataQueue` are all `dataQueue`. The result can name a variable. */
export function camelCase(text: string): string {
  const words = text.split(/[^\p{L}\p{N}]+/u).filter(Boolean);
  const name = words
    .map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word))
    .map((word, index) =>
      index === 0
        ? word.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll})|^\p{Lu}/u, (start) => start.toLowerCase())
        : capitalized(word),
    )
    .join("");
  return isIdentifierName(name) && !reserved.has(name) ? name : `the${capitalized(name) || "Value"}`;
}

export function pascalCase(text: string): string {
  return capitalized(camelCase(text));
}

/** `wanted`, with a number if it is taken. It is then taken. */
export function claim(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
  taken.add(name);
  return name;
}
