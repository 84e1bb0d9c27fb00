// Checks an app that another container wires, and needs no spec.
import { compareText, type Diagnostic, identityOf, isError } from "../../diagnostics/diagnostic.js";
import { distinctBy } from "../../distinct-by.js";
import type { Library } from "../read/detect.js";
import { findApp, type Search } from "../read/find-app.js";
import { Sources } from "../read/inspect/sources.js";
import type { Inventory } from "../read/inventory.js";
import type { Note } from "../read/old-graph.js";
import { Reading } from "../read/source/reading.js";
import { Settings } from "../read/source/settings.js";
import { checkBuiltTwice } from "./checks/built-twice.js";
import { checkCycles } from "./checks/cycles.js";
import { checkLifetimes } from "./checks/lifetimes.js";
import { checkLostTokens } from "./checks/lost-tokens.js";
import { checkMissing } from "./checks/missing.js";
import { checkRefusals } from "./checks/refusals.js";
import { checkUnused } from "./checks/unused.js";
import { inEveryRun } from "./every-run.js";
import type { Finding } from "./finding.js";
import { stepOf, usesIn } from "./uses.js";
import { type Idioms, idiomsOf } from "./idioms.js";
import { Reach } from "./reach.js";

const checks = [
  checkMissing,
  checkCycles,
  checkLostTokens,
  checkRefusals,
  checkBuiltTwice,
  checkLifetimes,
  checkUnused,
];

export interface Audit {
  /** The library, as people write it. */
  readonly title: string;
  /** The folder of the tsconfig. */
  readonly root: string;
  readonly inventory: Inventory;
  readonly sources: Sources;
  /** In the order of the sources. */
  readonly findings: readonly Finding[];
  readonly diagnostics: readonly Diagnostic[];
  readonly unread: readonly Note[];
}

/** Throws if there is no container, or if there are several and `container` names none. */
export function auditApp(search: Search, container?: string): Audit {
  const read = (library: Library, reading: Reading, settings: Settings) =>
    library.inventory?.(Object.assign(reading, { settings }), container);
  const settings = new Settings();
  const app = findApp(search, (library, reading) => read(library, reading, settings));
  const { library, codebase, container: inventory } = app;
  const idioms = idiomsOf(library.flag, library.package, codebase.versionOf(library.package));
  const sources = new Sources(codebase.project);
  const findings = inEveryRun({ findings: audit(inventory, sources, idioms), settings }, (assumed) => {
    const narrowed = read(library, new Reading(codebase), assumed);
    return narrowed ? audit(narrowed, sources, idioms) : [];
  })
    .filter((each) => !isAllowed(sources, each))
    .sort(
      ({ diagnostic: { place: one } }, { diagnostic: { place: other } }) =>
        compareText(one.file, other.file) || one.start - other.start,
    );
  const diagnostics = findings.map(({ diagnostic }) => diagnostic);
  return {
    title: library.title,
    root: codebase.root,
    inventory,
    sources,
    findings,
    diagnostics,
    unread: unreadIn(inventory, sources),
  };
}

function audit(inventory: Inventory, sources: Sources, idioms: Idioms): Finding[] {
  const app = { inventory, sources, idioms, reach: new Reach(inventory) };
  return distinctBy(
    checks.flatMap((check) => check(app)),
    ({ diagnostic }) => identityOf(diagnostic),
  );
}

/** With each token that has no provider but for such code, since those are the needs to look at. */
function unreadIn(inventory: Inventory, sources: Sources): Note[] {
  const open = usesIn(inventory).filter(
    ({ need: { gets, token, place } }) =>
      gets.kind === "unread" && token && gets.providers.length === 0 && !sources.isOptional(place),
  );
  const notes = distinctBy(open, ({ need }) => need.token!.key).map((use) => ({
    place: use.need.place,
    text: `Nothing that was read provides ${use.need.token!.label}, needed by ${stepOf(inventory, use)}.`,
  }));
  return [...inventory.unread, ...notes];
}

/** `// di-gen-allow DI304` accepts a warning. An error would stop the app all the same, so no comment hides it. */
function isAllowed(sources: Sources, { diagnostic, alsoAt = [] }: Finding): boolean {
  if (isError(diagnostic)) return false;
  const comments = [diagnostic.place, ...alsoAt].flatMap((place) => sources.commentsAbove(place));
  return comments.some((comment) => /\bdi-gen-allow((?:[\s,]+DI\d+)+)/.exec(comment)?.[1]?.includes(diagnostic.code));
}
