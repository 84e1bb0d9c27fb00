// The checker orders the members of a `Pick` or a `Record` as it first met their names, anywhere in the program.
import type * as TS from "typescript";
import { compareText } from "../../diagnostics/diagnostic.js";
import type { Compiler } from "../compiler.js";
import { argumentsOfGlobal } from "./anatomy.js";

/** In an order that other code cannot change: as `written` names them, or else as they are declared, or else by name. */
export function membersInOrder(compiler: Compiler, type: TS.Type, written?: TS.Node): TS.Symbol[] {
  const members = type.getProperties();
  const names = namesInOrder(compiler, type, written);
  return names ? members.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name)) : members;
}

/** Unset where the checker's own order will do. */
function namesInOrder(compiler: Compiler, type: TS.Type, written: TS.Node | undefined): string[] | undefined {
  const namesOf = (each: TS.Type) => membersInOrder(compiler, each, written).map(({ name }) => name);
  if (type.isIntersection()) return type.types.flatMap(namesOf);
  const [same] = argumentsOfGlobal(compiler, type, "Readonly", "Partial", "Required") ?? [];
  if (same) return namesOf(same);
  const [whole] = argumentsOfGlobal(compiler, type, "Pick", "Omit") ?? [];
  if (!whole && !argumentsOfGlobal(compiler, type, "Record")) return undefined;
  const others = whole
    ? namesOf(whole)
    : type
        .getProperties()
        .map(({ name }) => name)
        .sort(compareText);
  return [...(written ? literalsIn(compiler, written, new Set()) : []), ...others];
}

/** The texts that a type names, also through the aliases in it. */
function literalsIn(compiler: Compiler, node: TS.Node, followed: Set<TS.Node>): string[] {
  const { ts } = compiler;
  if (ts.isLiteralTypeNode(node)) return ts.isStringLiteral(node.literal) ? [node.literal.text] : [];
  if (ts.isTypeLiteralNode(node) || followed.has(node)) return [];
  followed.add(node);
  const parts: TS.Node[] = [];
  const alias = ts.isTypeReferenceNode(node) ? compiler.symbolAt(node.typeName)?.declarations?.[0] : undefined;
  if (alias && ts.isTypeAliasDeclaration(alias)) parts.push(alias.type);
  ts.forEachChild(node, (child) => void parts.push(child));
  return parts.flatMap((part) => literalsIn(compiler, part, followed));
}
