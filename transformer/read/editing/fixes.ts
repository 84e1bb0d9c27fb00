// Turns the changes that a diagnostic offers into edits of the sources.
import type * as TS from "typescript";
import {
  type Change,
  type Diagnostic,
  type Edit,
  type Fix,
  isOffer,
  type Offer,
  type Text,
} from "../../diagnostics/diagnostic.js";
import { distinctBy } from "../../distinct-by.js";
import { followChain } from "../calls.js";
import type { Compiler } from "../compiler.js";
import type { Project } from "../project.js";
import { splitNullish } from "../types/anatomy.js";
import { destructure } from "./destructure.js";
import { EditSet } from "./edit-set.js";
import { CannotEdit, nodeAt, typeNodesOf } from "./nodes.js";
import { append, gapBefore, insertion, replacement, withoutElement } from "./text-edits.js";

/** Those of the fix first, then those of the notes. */
export function fixesOf(project: Project, { fix, notes = [] }: Diagnostic): Fix[] {
  const fixes = [fix, ...notes].flatMap((line) =>
    line
      .filter(isOffer)
      .map((offer) => ({ title: [...conditionIn(line), ...offer.title], edits: editsOf(project, offer) })),
  );
  return distinctBy(
    fixes.filter(({ edits }) => edits.length > 0),
    ({ edits }) => JSON.stringify(edits),
  );
}

/** The "if it may be empty: " that a line starts with, unless the line goes on to the other case. */
function conditionIn(line: Text): Text {
  const words = line.filter((word) => typeof word === "string").join("");
  return words.startsWith("if ") && !words.includes("; if not") ? line.slice(0, line.findIndex(isOffer)) : [];
}

function editsOf(project: Project, { changes }: Offer): Edit[] {
  const edits = new EditSet(project);
  try {
    for (const change of changes) {
      const node = targetOf(project.compiler, change);
      if (!project.compiler.isProjectFile(node.getSourceFile())) return [];
      edits.made.push(...make(project, change, node, edits));
    }
    return edits.finish();
  } catch (error) {
    if (error instanceof CannotEdit) return [];
    throw error;
  }
}

/** The node to change, which for a derived container's entry may stand in another file than its place. */
function targetOf(compiler: Compiler, { kind, at }: Change): TS.Node {
  const { ts } = compiler;
  const node = nodeAt(compiler, at);
  if (kind !== "add entry") return node;
  if (ts.isCallExpression(node.parent)) return node.parent;
  const holder = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node.parent;
  const start = holder && ts.isVariableDeclaration(holder) ? holder.initializer : undefined;
  const chain = start && followChain(compiler, start);
  if (!chain || "stop" in chain || !["container", "group"].includes(chain.marker.name)) throw new CannotEdit();
  return (chain.modifiers.findLast(({ name }) => name === "override") ?? chain.marker).node;
}

function make({ compiler, types }: Project, change: Change, node: TS.Node, edits: EditSet): Edit[] {
  const { ts, checker } = compiler;
  const file = node.getSourceFile();
  const paster = edits.pasterFor(file);
  const code = "code" in change ? paster.write(change.code) : "";
  switch (change.kind) {
    case "add entry":
      return [addArgument(callAt(compiler, node), code, edits.made)];
    case "add modifier":
      return [insertion(file, node.end, code)];
    case "replace":
      return [replacement(node, code)];
    case "replace source":
      return [replacement((ts.isCallExpression(node) && node.arguments[0]) || node, code)];
    case "move out":
      return [
        withoutElement(callAt(compiler, node.parent).arguments, node),
        beside(compiler, node, node.getText(), code),
      ];
    case "list beside":
      return [beside(compiler, node, paster.write(change.source), code)];
    case "remove": {
      const shared = ts.isCallExpression(node) ? undefined : callAt(compiler, node.parent);
      const element = shared ? node : wholeEntry(compiler, node);
      return [withoutElement(callAt(compiler, element.parent).arguments, element)];
    }
    case "retype": {
      const wanted = types.typeOf(change);
      const isIt = (each: TS.TypeNode) => splitNullish(compiler, checker.getTypeFromTypeNode(each)).core === wanted;
      const written = typeNodesOf(compiler, node).find(isIt);
      if (!written || ts.isArrayTypeNode(written.parent)) throw new CannotEdit();
      return [replacement(written, code)];
    }
    case "expose": {
      const chain = followChain(compiler, wholeEntry(compiler, callAt(compiler, node.parent)));
      const tuple =
        "stop" in chain ? undefined : chain.modifiers.find(({ name }) => name === "exposing")?.node.typeArguments?.[0];
      if (!tuple || !ts.isTupleTypeNode(tuple) || tuple.elements.some(ts.isNamedTupleMember)) throw new CannotEdit();
      return [append(tuple, tuple.elements, code)];
    }
    case "export": {
      const statement = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent));
      if (!statement || !ts.canHaveModifiers(statement)) throw new CannotEdit();
      return [insertion(file, statement.getStart(), "export ")];
    }
    case "destructure":
      return destructure(compiler, node);
  }
}

function callAt({ ts }: Compiler, node: TS.Node): TS.CallExpression {
  if (ts.isCallExpression(node)) return node;
  throw new CannotEdit();
}

function addArgument(call: TS.CallExpression, text: string, earlier: readonly Edit[]): Edit {
  const { arguments: list } = call;
  if (list.length > 0) return append(call, list, text);
  const file = call.getSourceFile();
  const isSecond = earlier.some((edit) => edit.file === file.fileName && edit.start === list.pos);
  return insertion(file, list.pos, isSecond ? `, ${text}` : text);
}

/** The marker's call with all the modifiers that are chained on it. */
function wholeEntry({ ts }: Compiler, marker: TS.Node): TS.Expression {
  let entry = marker;
  while (ts.isPropertyAccessExpression(entry.parent) && ts.isCallExpression(entry.parent.parent))
    entry = entry.parent.parent;
  return entry as TS.Expression;
}

/** A copy of the entry that `argument` stands in, for one source and with one more modifier. */
function beside(compiler: Compiler, argument: TS.Node, source: string, modifier: string): Edit {
  const marker = callAt(compiler, argument.parent);
  const entry = wholeEntry(compiler, marker);
  // A constant holds one entry, and has no room for a second.
  callAt(compiler, entry.parent);
  const file = entry.getSourceFile();
  const copy = `${marker.expression.getText()}(${source})${file.text.slice(marker.end, entry.end)}${modifier}`;
  return insertion(file, entry.end, `,${gapBefore(entry)}${copy}`);
}
