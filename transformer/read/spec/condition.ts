import { text } from "../../diagnostics/diagnostic.js";
import type { WhenEntry } from "../../graph/data/entries.js";
import { Reader } from "../reader.js";
import { oneLine } from "../syntax.js";
import { argumentOf, type Call, isDottedName, unreadable } from "../calls.js";
import { bareProvider, calledSource } from "./listed-sources.js";

/** The function of a `when`. */
export function conditionOf(reader: Reader, call: Call): WhenEntry["condition"] {
  const { compiler, types } = reader.project;
  const example = 'when((mode: string) => mode === "live", singleton(Smtp))';
  const argument = argumentOf(compiler, call, example);
  if (compiler.checker.getTypeAtLocation(argument).flags & compiler.ts.TypeFlags.BooleanLike) {
    const message = text`the condition of a when is a function, which is called at start-up`;
    throw unreadable(compiler, argument, message, text`write it as () => ${argument.getText()}`);
  }
  const listed = calledSource(reader, argument, call, example);
  if (listed.async) {
    const fix = text`list what it waits for as an async provider, and take that as a parameter`;
    throw unreadable(compiler, argument, text`the condition of a when cannot be async`, fix);
  }
  if (types.typeOf(listed.type).flags & compiler.ts.TypeFlags.Never) {
    throw unreadable(
      compiler,
      argument,
      text`this condition returns nothing, so it never holds`,
      text`have it return a boolean`,
    );
  }
  const body =
    compiler.ts.isArrowFunction(argument) && !compiler.ts.isBlock(argument.body)
      ? oneLine(compiler, argument.body)
      : "…";
  const label = isDottedName(compiler, argument) ? listed.label : `when(${body.length > 60 ? "…" : body})`;
  const source = { ...listed, label, name: label, inherits: [], release: undefined };
  return { ...bareProvider(reader, call.node, source, "singleton"), isCondition: true };
}
