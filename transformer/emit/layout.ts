import { literalKey } from "../graph/data/code.js";

// Line breaks that the emitter makes are "\r" until the file is finished. Users' code holds only "\n", so indenting
// never reaches into it, where it would change a template literal.
const lineBreak = "\r";
const width = 100;

export function lines(items: readonly string[]): string {
  return items.join(lineBreak);
}

/** The groups that have any lines, with a blank line between them. */
export function paragraphs(groups: readonly (readonly string[])[]): string[] {
  return groups.filter((group) => group.length > 0).flatMap((group, index) => (index === 0 ? group : ["", ...group]));
}

function indent(text: string): string {
  return text.replace(/(^|\r)(?=[^\r])/g, "$1  ");
}

export function block(head: string, body: readonly string[], tail = ""): string {
  const open = head === "" ? "{" : `${head} {`;
  return body.length === 0 ? `${open}}${tail}` : lines([open, indent(lines(body)), `}${tail}`]);
}

/** Items between brackets: on one line if they fit, or else one per line. */
export function list(open: string, items: readonly string[], close: string, separator = ","): string {
  const padding = open.endsWith("{") && items.length > 0 ? " " : "";
  const flat = `${open}${padding}${items.join(`${separator} `)}${padding}${close}`;
  // A last item that is a block or a list may hang, as in `new Task(owner, async () => {`.
  const [firstLine = ""] = flat.split(lineBreak, 1);
  const hangs = open.endsWith("(") && !items.slice(0, -1).some((item) => item.includes(lineBreak));
  if (items.length === 0 || (firstLine.length <= width && (hangs || firstLine === flat))) return flat;
  return tallList(open, items, close, separator);
}

/** One item per line, so that a new item changes no other line. */
export function tallList(open: string, items: readonly string[], close: string, separator = ","): string {
  if (items.length === 0) return open + close;
  return lines([open, indent(lines(items.map((item) => `${item}${separator}`))), close]);
}

export function call(callee: string, args: readonly string[]): string {
  return list(`${callee}(`, args, ")");
}

export function arrow(head: string, body: string): string {
  return `${head} => ${body.startsWith("{") ? `(${body})` : body}`;
}

export function property(name: string, value: string): string {
  return name === value && literalKey(name) === name ? name : `${literalKey(name)}: ${value}`;
}

export function finish(text: string): string {
  return `${text.replaceAll(lineBreak, "\n")}\n`;
}
