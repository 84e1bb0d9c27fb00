// Which members a class or function takes out of the cradle that it is given.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { groupBy } from "../../../group-by.js";
import { type Codebase, descendants, hasBody, lastName } from "../source/codebase.js";

export interface Use {
  readonly key: string;
  readonly node: TS.Node;
  /** It is read only after its consumer is built. */
  readonly deferred: boolean;
}

/** Unset if the cradle goes where it cannot be followed. `classes` are those whose fields may hold it. */
export function usesOf(
  codebase: Codebase,
  parameter: TS.ParameterDeclaration,
  classes: readonly TS.Node[],
): Use[] | undefined {
  const followed = new Set<TS.Node>();

  const ofParameter = (each: TS.ParameterDeclaration, isLate: boolean): (Use | undefined)[] => {
    if (followed.size === followed.add(each).size) return [];
    if (!hasBody(each.parent)) return ofType(each, isLate);
    if (!ts.isIdentifier(each.name)) return ofPattern(each.name, isLate);
    const stored = ts.isParameterPropertyDeclaration(each, each.parent) ? ofField(each.name.text) : [];
    const isPutOff = (node: TS.Node) => isLate || ts.findAncestor(node, hasBody) !== each.parent;
    return [...codebase.referencesTo(each).flatMap((node) => ofMention(node, isPutOff(node))), ...stored];
  };

  /** A package's code can read whatever its parameter's type has. */
  const ofType = (each: TS.ParameterDeclaration, deferred: boolean) => {
    const members = codebase.checker.getTypeAtLocation(each).getProperties();
    return members.length > 0 ? members.map(({ name }) => ({ key: name, node: parameter, deferred })) : [undefined];
  };

  const ofField = (name: string): (Use | undefined)[] => {
    const mentions = classes.flatMap((each) => descendants(each, ts.isPropertyAccessExpression));
    const isLate = (node: TS.Node) => !ts.isConstructorDeclaration(ts.findAncestor(node, hasBody) ?? node);
    return mentions
      .filter((each) => each.getText() === `this.${name}`)
      .flatMap((each) => ofMention(each, isLate(each)));
  };

  const ofMention = (node: TS.Node, deferred: boolean): (Use | undefined)[] => {
    const { parent } = node;
    if (ts.isPropertyAccessExpression(parent))
      return parent.name === node ? [] : [{ key: parent.name.text, node: parent, deferred }];
    if (ts.isVariableDeclaration(parent)) return ofPattern(parent.name, deferred);
    if (ts.isCallOrNewExpression(parent)) {
      const index = parent.arguments?.findIndex((each) => each === node) ?? -1;
      const taker = codebase.checker.getResolvedSignature(parent)?.declaration?.parameters[index];
      return taker && ts.isParameter(taker) && !taker.dotDotDotToken ? ofParameter(taker, deferred) : [undefined];
    }
    if (!ts.isBinaryExpression(parent) || !/^this\.[#\w$]+$/.test(parent.left.getText())) return [undefined];
    if (parent.left === node) return [];
    return ts.isIdentifier(node) && classes.length > 0 ? ofField(lastName(parent.left)!) : [undefined];
  };

  const uses = ofParameter(parameter, false);
  if (!uses.every((use) => use !== undefined)) return undefined;
  return [...groupBy(uses, ({ key }) => key).values()].map(
    (alike) => alike.find(({ deferred }) => !deferred) ?? alike[0]!,
  );
}

function ofPattern(pattern: TS.Node, deferred: boolean): (Use | undefined)[] {
  if (!ts.isObjectBindingPattern(pattern)) return [undefined];
  return pattern.elements.map((node) => {
    const key = node.propertyName ?? node.name;
    return "text" in key && !node.dotDotDotToken ? { key: key.text, node, deferred } : undefined;
  });
}
