// A global class can have two declarations. With Node's types, `new URL(…)` gives the class of "node:url", and the
// type `URL` is an interface that extends it. With the DOM's types beside them, the two are not even related.
import type * as TS from "typescript";
import type { Compiler } from "../compiler.js";
import type { Applied } from "./anatomy.js";

/** The global type that is another declaration of this one, or else the type itself. */
export function asGlobal(compiler: Compiler, applied: Applied): Applied {
  const { ts, checker } = compiler;
  const { symbol } = applied;
  const declaration = symbol?.declarations?.[0];
  const { Class, Interface, Variable } = ts.SymbolFlags;
  if (!symbol || !(symbol.flags & (Class | Interface)) || !declaration?.getSourceFile().isDeclarationFile)
    return applied;
  const global = checker.resolveName(symbol.name, undefined, Interface, false);
  if (!global || global === symbol || !(global.flags & Variable)) return applied;

  const declared = checker.getDeclaredTypeOfSymbol(global) as TS.InterfaceType;
  if ((declared.typeParameters?.length ?? 0) !== applied.parameters.length) return applied;
  const constructed = checker.getTypeOfSymbol(global).getConstructSignatures();
  const tied = [...checker.getBaseTypes(declared), ...constructed.map((signature) => signature.getReturnType())];
  const own = checker.getDeclaredTypeOfSymbol(symbol);
  const isAlike = () => checker.isTypeAssignableTo(own, declared) && checker.isTypeAssignableTo(declared, own);
  const isTwin = tied.some((type) => type.getSymbol() === symbol) || (isOfNode(compiler, declaration) && isAlike());
  return isTwin ? { ...applied, declared, symbol: global } : applied;
}

function isOfNode(compiler: Compiler, declaration: TS.Declaration): boolean {
  return compiler.packageOf(compiler.pathOf(declaration.getSourceFile()))?.name === "@types/node";
}
