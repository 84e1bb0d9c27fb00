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
