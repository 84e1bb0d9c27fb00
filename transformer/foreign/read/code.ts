// Text for the spec. What it mentions stays apart from the text, until the spec's file gives each thing a name.

export interface Import {
  readonly kind: "import";
  /** A package or alias as it is written, or the absolute path of a file. */
  readonly from: string;
  /** The exported name, `default`, `*`, or `=` for `import x = require(…)`. */
  readonly exported: string;
  readonly name: string;
  readonly isType: boolean;
}

/** A function that the old code does not export, and the spec has a copy of. */
export interface Helper {
  readonly kind: "helper";
  readonly name: string;
  readonly code: Code;
}

export type Piece = string | Import | Helper;
export type Code = readonly Piece[];

export function code(texts: TemplateStringsArray, ...parts: (Code | string)[]): Code {
  return texts.flatMap((text, index) => [text, parts[index] ?? []].flat());
}

export function joined(parts: readonly Code[], separator = ", "): Code {
  return parts.flatMap((part, index) => (index === 0 ? part : [separator, ...part]));
}

/** The text, with everything under the name that it had in the old code. */
export function plainText(pieces: Code): string {
  return pieces.map((piece) => (typeof piece === "string" ? piece : piece.name)).join("");
}

/** An expression as the body of an arrow function, where a brace would start a block. */
export function arrowBody(expression: Code): Code {
  return plainText(expression).startsWith("{") ? code`(${expression})` : expression;
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

/** As the key of a member. */
export function keyOf(name: string): string {
  return isIdentifier(name) ? name : JSON.stringify(name);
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
      index === 0 ? word.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll})|^\p{Lu}/u, (start) => start.toLowerCase()) : upper(word),
    )
    .join("");
  return isIdentifier(name) && !reserved.has(name) ? name : `the${upper(name) || "Value"}`;
}

export function pascalCase(text: string): string {
  return upper(camelCase(text));
}

function upper(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** `wanted`, with a number if it is taken. It is then taken. */
export function claim(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
  taken.add(name);
  return name;
}
