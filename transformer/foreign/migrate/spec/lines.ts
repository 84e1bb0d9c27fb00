// Breaks calls and lists into lines. The compiler's formatter indents them afterwards.

/** Leaves room for the indentation. */
const width = 110;

export function isShort(text: string): boolean {
  return text.length <= width && !text.includes("\n");
}

/** On one line if it fits, and otherwise an item to a line. */
export function listed(open: string, items: readonly string[], close: string, separator = ","): string {
  const space = open.endsWith("{") && items.length > 0 ? " " : "";
  const line = `${open}${space}${items.join(`${separator} `)}${space}${close}`;
  if (isShort(line) || items.length === 0) return line;
  const areNames = items.every((item) => /^(type )?[\w$]+$/.test(item));
  return `${open}\n${(areNames ? filled(items) : items).map((item) => `${item}${separator}\n`).join("")}${close}`;
}

/** A call whose only argument may itself run over lines. */
export function call(callee: string, given: readonly string[]): string {
  return given.length === 1 && !given[0]!.startsWith("//")
    ? `${callee}(${given[0]})`
    : listed(`${callee}(`, given, ")");
}

/** A call with an argument to a line. */
export function stacked(callee: string, given: readonly string[]): string {
  return `${callee}(\n${given.map((each) => `${each},\n`).join("")})`;
}

/** An entry with its modifiers, each on a line of its own if they do not fit behind it. */
export function chained(entry: string, modifiers: readonly string[]): string {
  const rest = modifiers.join("");
  const fits = isShort(`${entry.split("\n").at(-1)}${rest.split("\n")[0]}`);
  return fits ? `${entry}${rest}` : [entry, ...modifiers].join("\n");
}

/** Several types to a line. */
export function intersection(types: readonly string[]): string {
  return types.reduce(
    (text, type) => `${text} &${isShort(`${text.split("\n").at(-1)} & ${type.split("\n")[0]}`) ? " " : "\n"}${type}`,
  );
}

export function filled(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last !== undefined && isShort(`${last}, ${item},`)) lines[lines.length - 1] = `${last}, ${item}`;
    else lines.push(item);
  }
  return lines;
}

/** Users' text stays inside the comment, whatever line breaks it has. */
export function comment(text: string): string {
  return `// ${text.replace(/\s+/g, " ")}`;
}
