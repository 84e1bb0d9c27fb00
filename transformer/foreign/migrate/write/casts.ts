// Finds where new code tells the compiler to look away.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Rewrite } from "../../../project/rewrite/journal.js";
import type { Note } from "../../read/old-graph.js";
import { descendants, excerpt, placeOf } from "../../read/source/syntax.js";
import { parsed } from "./unused-imports.js";

function isLoose(node: TS.Node): node is TS.Node {
  const isCast =
    ts.isAssertionExpression(node) && node.type.getText() !== "const" && !ts.isAssertionExpression(node.parent);
  return isCast || node.kind === ts.SyntaxKind.AnyKeyword;
}

export function castsIn({ path, before = "", text = "" }: Rewrite): Note[] {
  if (!/\.[cm]?tsx?$/.test(path)) return [];
  const wordOf = (node: TS.Node) => (ts.isAssertionExpression(node) ? node.type.getText() : "any");
  const old = descendants(parsed(path, before), isLoose).map(wordOf);
  return descendants(parsed(path, text), isLoose).flatMap((node) => {
    const index = old.indexOf(wordOf(node));
    if (index >= 0) return (old.splice(index, 1), []);
    return { place: placeOf(node), text: excerpt(ts.isAssertionExpression(node) ? node : node.parent) };
  });
}
