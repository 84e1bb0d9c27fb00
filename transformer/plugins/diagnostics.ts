// di-gen's diagnostics in the compiler's form.
import type * as TS from "typescript";
import { type CompilerInput, type Diagnostic, renderDetails, renderText } from "../index.js";
import { failsBuild } from "../project/strictness.js";

/** The compiler's codes are numbers, and stay below this one. DI001 is 990001. */
const firstCode = 990_000;

export function compilerCodeOf(code: Diagnostic["code"]): number {
  return firstCode + Number(code.slice("DI".length));
}

/** `base` is the folder that the paths in the message are relative to. */
export function toCompilerDiagnostic(
  { ts, program }: CompilerInput,
  diagnostic: Diagnostic,
  base: string,
  strict = false,
): TS.Diagnostic {
  const { code, place, message } = diagnostic;
  return {
    source: "di-gen",
    code: compilerCodeOf(code),
    category: failsBuild(diagnostic, strict) ? ts.DiagnosticCategory.Error : ts.DiagnosticCategory.Warning,
    file: program.getSourceFile(place.file),
    start: place.start,
    length: place.length,
    messageText: [`${code}: ${renderText(message, base)}`, ...renderDetails(diagnostic, base)].join("\n  "),
  };
}

/** An error that has no place in the sources. */
export function generalError(ts: typeof TS, messageText: string): TS.Diagnostic {
  const nowhere = { file: undefined, start: undefined, length: undefined };
  return { ...nowhere, source: "di-gen", code: firstCode, category: ts.DiagnosticCategory.Error, messageText };
}
