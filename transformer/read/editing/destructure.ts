import type * as TS from "typescript";
import type { Edit } from "../../diagnostics/diagnostic.js";
import { isIdentifierName } from "../../graph/data/code.js";
import type { Compiler } from "../compiler.js";
import { isAssigned } from "../syntax.js";
import { CannotEdit } from "./nodes.js";
import { replacement } from "./text-edits.js";

/** Turns `deps` and each `deps.clock` into `{ clock }` and `clock`, if its function only reads its members. */
export function destructure(compiler: Compiler, name: TS.Node): Edit[] {
  const { ts, checker } = compiler;
  const { parent: parameter } = name;
  if (!ts.isParameter(parameter) || parameter.modifiers?.length || parameter.questionToken) throw new CannotEdit();
  const symbol = checker.getSymbolAtLocation(name);
  const reads: TS.PropertyAccessExpression[] = [];
  const otherNames = new Set<string>();
  const visit = (node: TS.Node): void => {
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit);
    const { parent } = node;
    const isKey = (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) && parent.name === node;
    if (node === name || isKey) return;
    if (node.text !== symbol?.name || compiler.symbolAt(node) !== symbol) return void otherNames.add(node.text);
    if (!ts.isPropertyAccessExpression(parent) || isAssigned(compiler, parent)) throw new CannotEdit();
    reads.push(parent);
  };
  visit(parameter.parent);
  const members = [...new Set(reads.map((read) => read.name.text))];
  const isFree = (member: string) =>
    isIdentifierName(member) && !otherNames.has(member) && !isReserved(compiler, member);
  if (members.length === 0 || !members.every(isFree)) throw new CannotEdit();
  return [replacement(name, `{ ${members.join(", ")} }`), ...reads.map((read) => replacement(read, read.name.text))];
}

function isReserved({ ts }: Compiler, word: string): boolean {
  const kind = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, word).scan();
  return kind >= ts.SyntaxKind.FirstReservedWord && kind <= ts.SyntaxKind.LastFutureReservedWord;
}
