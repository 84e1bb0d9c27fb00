// A package's own `asServiceClass(X)` and the like. Its declarations do not say what it registers, so its code is read.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { type Codebase, hasBody, lastName, onlyResultOf } from "../source/codebase.js";

/** What a wrapper puts in the options, in order: a constant, or all that one of its parameters holds. */
export type Option = { readonly key: string; readonly text: string } | { readonly parameter: number };

/** Set if the function does no more than pass its first parameter to `asClass` or `asFunction`, with options. */
export function wrapperOptions(codebase: Codebase, callee: TS.Node): Option[] | undefined {
  const declaration = codebase.declarationOf(callee);
  if (!declaration || !ts.isFunctionDeclaration(declaration) || !codebase.packageOf(declaration)) return undefined;
  const path = declaration.getSourceFile().fileName.replace(/\.d\.([cm]?)ts$/, ".$1js");
  const file = ts.createSourceFile(path, codebase.disk.text(path) ?? "", ts.ScriptTarget.Latest, true);
  const wrapper = file.statements
    .filter(ts.isFunctionDeclaration)
    .find(({ name }) => name?.text === declaration.name?.text);
  const result = wrapper && hasBody(wrapper) ? onlyResultOf(wrapper) : undefined;
  if (
    !wrapper ||
    !result ||
    !ts.isCallExpression(result) ||
    !/\bas(Class|Function)\)?$/.test(result.expression.getText())
  )
    return undefined;

  const parameters = wrapper.parameters.map(({ name }) => name.getText());
  const [target, options] = result.arguments;
  if (target?.getText() !== parameters[0] || (options && !ts.isObjectLiteralExpression(options))) return undefined;
  return (options?.properties ?? []).map((property) => {
    if (ts.isSpreadAssignment(property)) return { parameter: parameters.indexOf(property.expression.getText()) };
    const value = ts.isPropertyAssignment(property) ? property.initializer : property;
    return { key: property.name.getText(), text: ts.isStringLiteralLike(value) ? value.text : (lastName(value) ?? "") };
  });
}
