// The spec evaluates a copied expression later than the old code did. That matters if what it reads changes in between.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { descendants, excerpt, hasBody, isSource, startsReference } from "./codebase.js";
import type { Reading } from "./reading.js";
import { at, type Doubt, type Value } from "./values.js";

/** The assignments that may run after the expression has read what they assign. */
export function laterChanges({ values, codebase }: Reading, value: Value): Doubt[] {
  const isRead = (node: TS.Node): node is TS.Identifier | TS.PropertyAccessExpression =>
    (ts.isIdentifier(node) ? startsReference(node) : ts.isPropertyAccessExpression(node)) &&
    scopeOf(node) === scopeOf(value.node);
  return descendants(value.node, isRead).flatMap((read) => {
    const declaration = codebase.declarationOf(read);
    if (!declaration || !isSource(declaration)) return [];
    const isVariable = ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration);
    const owner = ts.isPropertyAccessExpression(read) && values.resolve(at(read.expression, value)).node;
    const changes =
      owner && ts.isObjectLiteralExpression(owner)
        ? values.changes
            .of(owner)
            .flatMap(({ node, name }) => ((name ?? read.name.text) === read.name.text ? node : []))
        : isVariable && !isOfInstance(declaration)
          ? values.changes.to(declaration)
          : [];
    const isBefore = (change: TS.Node) =>
      scopeOf(change) === scopeOf(read) ? change.end <= read.pos : scopeOf(change) === scopeOf(declaration);
    const why = `This may change ${excerpt(read)} after the old code has read it. The spec reads it in createApp.`;
    return changes.filter((change) => !isBefore(change)).map((node) => ({ node, why }));
  });
}

function scopeOf(node: TS.Node): TS.Node | undefined {
  return ts.findAncestor(node.parent, (each) => hasBody(each) || ts.isSourceFile(each));
}

/** A field becomes an input, which has the value that its caller gives it. */
function isOfInstance(declaration: TS.Declaration): boolean {
  return ts.isPropertyDeclaration(declaration) && !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static);
}
