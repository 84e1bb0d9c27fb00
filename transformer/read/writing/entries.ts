import type * as TS from "typescript";
import type { Compiler } from "../compiler.js";
import { followChain } from "../calls.js";

/** The specs, groups and other entries that stand in the constants of a file. */
export function entriesIn(compiler: Compiler, file: TS.SourceFile): TS.Expression[] {
  const { ts } = compiler;
  return file.statements
    .flatMap((statement) => {
      if (ts.isExportAssignment(statement)) return statement.expression;
      const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
      return declarations.flatMap(({ initializer }) => initializer ?? []);
    })
    .filter((value) => ts.isCallExpression(compiler.unwrap(value)) && "marker" in followChain(compiler, value));
}
