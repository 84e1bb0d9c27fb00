// The spec evaluates a copied expression later than the old code did. That matters if what it reads changes in between.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { descendants, excerpt, hasBody, isInside, isSource, startsReference } from "./codebase.js";
import type { Reading } from "./reading.js";
import { at, type Doubt, isWritten, type Value } from "./values.js";

/** The assignments that may run after the expression has read what they assign. */
export function laterChanges(reading: Reading, value: Value): Doubt[] {
  const { values, codebase } = reading;
  const isRead = (node: TS.Node): node is TS.Identifier | TS.PropertyAccessExpression =>
    (ts.isIdentifier(node) ? startsReference(node) : ts.isPropertyAccessExpression(node)) &&
    scopeOf(node) === scopeOf(value.node);
  const counting = descendants(value.node, ts.isCallExpression).flatMap((call) => {
    const callee = scopeOf(call) === scopeOf(value.node) && values.functionOf(at(call.expression, value));
    const why = `${excerpt(call)} changes a variable, so what it gives depends on when it is called.`;
    return callee && keepsState(reading, callee.node) ? [{ node: call, why }] : [];
  });
  const assignments = descendants(value.node, isRead).flatMap((read) => {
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
  return [...counting, ...assignments];
}

/** Whether a function counts a variable from outside it up or down. One that only keeps its result gives that each time. */
function keepsState({ codebase }: Reading, callee: TS.Node): boolean {
  return descendants(callee, ts.isIdentifier).some((name) => {
    const { parent } = name;
    const isCounted =
      ts.isPrefixUnaryExpression(parent) ||
      ts.isPostfixUnaryExpression(parent) ||
      (ts.isBinaryExpression(parent) && /^[-+*]=$/.test(parent.operatorToken.getText()));
    const declaration = isCounted && isWritten(name) && codebase.declarationOf(name);
    return !!declaration && !isInside(declaration, callee);
  });
}

function scopeOf(node: TS.Node): TS.Node | undefined {
  return ts.findAncestor(node.parent, (each) => hasBody(each) || ts.isSourceFile(each));
}

/** A field becomes an input, which has the value that its caller gives it. */
function isOfInstance(declaration: TS.Declaration): boolean {
  return ts.isPropertyDeclaration(declaration) && !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static);
}
