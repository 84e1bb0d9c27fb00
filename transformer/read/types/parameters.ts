import type * as TS from "typescript";
import type { Compiler } from "../compiler.js";

export interface Parameter {
  readonly name: string;
  readonly declaration: TS.ParameterDeclaration | undefined;
  readonly omittable: boolean;
  readonly isRest: boolean;
  readonly isDestructured: boolean;
}

/** What messages and graphs call a parameter that has no name. */
export const destructuredName = "deps";

export function parameterOf({ ts, checker }: Compiler, symbol: TS.Symbol): Parameter {
  const node = symbol.valueDeclaration;
  const declaration = node && ts.isParameter(node) ? node : undefined;
  const isRest = declaration?.dotDotDotToken !== undefined;
  const isPattern = declaration !== undefined && !ts.isIdentifier(declaration.name);
  return {
    name: isPattern ? destructuredName : symbol.name,
    declaration,
    omittable: isRest || (declaration !== undefined && checker.isOptionalParameter(declaration)),
    isRest,
    isDestructured: isPattern && ts.isObjectBindingPattern(declaration.name),
  };
}

/** What a destructured parameter takes out of its object. */
export interface Pattern {
  readonly members: ReadonlyMap<string, { readonly hasDefault: boolean }>;
  /** Whether a `...rest` or a computed key may take any other member. */
  readonly takesRest: boolean;
}

export function patternIn({ ts }: Compiler, declaration: TS.ParameterDeclaration | undefined): Pattern | undefined {
  if (!declaration || !ts.isObjectBindingPattern(declaration.name)) return undefined;
  const members = new Map<string, { hasDefault: boolean }>();
  let takesRest = false;
  for (const { name, propertyName = name, dotDotDotToken, initializer } of declaration.name.elements) {
    if (dotDotDotToken || !("text" in propertyName)) takesRest = true;
    else members.set(propertyName.text, { hasDefault: initializer !== undefined });
  }
  return { members, takesRest };
}
