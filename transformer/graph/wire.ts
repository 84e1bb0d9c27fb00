import { isError } from "../diagnostics/diagnostic.js";
import { checkAsync } from "./checks/async.js";
import { checkBare } from "./checks/bare.js";
import { checkBuiltTwice } from "./checks/built-twice.js";
import { checkCycles } from "./checks/cycles.js";
import { checkEmptyCollections } from "./checks/empty-collections.js";
import { checkIdle } from "./checks/idle.js";
import { checkLazy, checkLoadedAnyway } from "./checks/lazy.js";
import { checkExports, checkNames } from "./checks/names.js";
import { checkPilingUp } from "./checks/piling-up.js";
import { checkUnused } from "./checks/unused.js";
import type { Catalog } from "./data/catalog.js";
import type { ContainerSpec } from "./data/entries.js";
import { checkGuesses } from "./guesses/guesses.js";
import { build } from "./match/build.js";
import { withBinders } from "./plan/binders.js";
import { Timing } from "./plan/timing.js";
import { withHookResults } from "./plan/untyped-hooks.js";
import type { Finding, Wiring } from "./wiring.js";

const containerChecks: readonly ((wiring: Wiring, timing: Timing) => Finding[])[] = [
  checkNames,
  checkBare,
  checkCycles,
  checkLazy,
  checkLoadedAnyway,
  checkAsync,
  checkBuiltTwice,
  checkPilingUp,
  checkEmptyCollections,
];

const projectChecks = [checkExports, checkUnused, checkIdle];

/** Matches and checks one container. */
export function wire(spec: ContainerSpec, catalog: Catalog): Wiring {
  const built = build(spec, catalog);
  if (built.findings.some(({ diagnostic }) => diagnostic.code === "DI009")) return built;
  const wiring = withHookResults(withBinders(built), catalog);
  const timing = new Timing(wiring);
  for (const check of containerChecks) for (const finding of check(wiring, timing)) wiring.findings.push(finding);
  // A graph with an error is not finished, and what it lacks would look like a guess.
  if (wiring.findings.some(({ diagnostic }) => isError(diagnostic))) return wiring;
  const { findings, covering } = checkGuesses(wiring);
  return { ...wiring, findings: wiring.findings.concat(findings), covering };
}

/** Adds the findings that take all of a project's containers to see. */
export function checkTogether(wirings: readonly Wiring[]): void {
  for (const check of projectChecks) {
    for (const [wiring, diagnostics] of check(wirings)) {
      for (const diagnostic of diagnostics) wiring.findings.push({ diagnostic, nodes: [] });
    }
  }
}
