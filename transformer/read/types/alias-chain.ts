import type * as TS from "typescript";
import { reachable } from "../../graph/data/traversal.js";
import type { Compiler } from "../compiler.js";

/** The imports and re-exports between a name and its declaration, the name's own first. */
export function aliasChain({ ts, checker }: Compiler, symbol: TS.Symbol): TS.Symbol[] {
  const isAlias = (hop: TS.Symbol) => (hop.flags & ts.SymbolFlags.Alias) !== 0;
  return [
    ...reachable([symbol], (hop) => (isAlias(hop) ? [checker.getImmediateAliasedSymbol(hop) ?? hop] : [])),
  ].filter(isAlias);
}
