// From a place back to its syntax.
import type * as TS from "typescript";
import type { Place } from "../../diagnostics/diagnostic.js";
import type { Compiler } from "../compiler.js";

/** Thrown where a change cannot be spelled out, which leaves its fix to the words. */
export class CannotEdit extends Error {}

/** The smallest node that covers the place. */
export function nodeAt(
  { ts, program }: Compiler,
  { file, start, length }: Pick<Place, "file" | "start" | "length">,
): TS.Node {
  const source = program.getSourceFile(file);
  if (!source) throw new CannotEdit();
  const inner = (node: TS.Node): TS.Node =>
    ts.forEachChild(node, (child) =>
      start + length <= child.end && child.getStart(source) <= start ? inner(child) : undefined,
    ) ?? node;
  return inner(source);
}

/** The type that a parameter or member of this name is declared with, and all the types inside it, outermost first. */
export function typeNodesOf({ ts }: Compiler, name: TS.Node): TS.TypeNode[] {
  const declared = ts.isTypeNode(name.parent) ? name : (name.parent as { type?: TS.TypeNode }).type;
  const nodes: TS.Node[] = declared ? [declared] : [];
  for (const node of nodes) ts.forEachChild(node, (child) => void nodes.push(child));
  return nodes.filter(ts.isTypeNode);
}
