import { type Diagnostic, isError, OutputError, relativePath, renderDiagnostic } from "../transformer/index.js";
import { CommandError } from "./command-error.js";

export function shown(path: string): string {
  return relativePath(process.cwd(), path);
}

export function say(line: string): void {
  process.stdout.write(`${line}\n`);
}

export function complain(line: string): void {
  process.stderr.write(`${line}\n`);
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** Prints the diagnostics, and returns whether they fail the run. */
export function reportDiagnostics(diagnostics: readonly Diagnostic[], strict = false): boolean {
  for (const diagnostic of diagnostics) complain(`${renderDiagnostic(diagnostic, process.cwd())}\n`);
  const errors = diagnostics.filter(isError).length;
  const warnings = diagnostics.length - errors;
  const counts = [
    ...(errors > 0 ? [count(errors, "error")] : []),
    ...(warnings > 0 ? [count(warnings, "warning")] : []),
  ];
  const failsOnWarnings = strict && warnings > 0 && errors === 0;
  if (counts.length > 0)
    complain(`Found ${counts.join(" and ")}${failsOnWarnings ? ", which --strict does not allow" : ""}.`);
  return errors > 0 || failsOnWarnings;
}

export function reportOrphans(orphans: readonly string[]): void {
  for (const path of orphans)
    complain(`${shown(path)} is stale: no spec stands beside it. Delete it, or bring its spec back.`);
}

export function withOutput<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof OutputError ? new CommandError(`Cannot write ${shown(error.path)}: ${error.reason}`) : error;
  }
}
