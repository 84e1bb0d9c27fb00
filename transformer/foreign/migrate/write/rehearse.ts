// Makes the whole move in memory: the edits, the generated files, and a type check of the result.
import { groupBy } from "../../../group-by.js";
import { type Diagnostic, generate, type GeneratedFile, isError } from "../../../index.js";
import type { Config } from "../../../project/config/tsconfig.js";
import { Disk } from "../../../project/disk.js";
import { loadProject, type ParsedFiles } from "../../../project/load/load.js";
import type { Rewrite } from "../../../project/rewrite/journal.js";
import type { Note } from "../../read/old-graph.js";
import type { Migration } from "../migration.js";
import { castsIn } from "./casts.js";
import type { Changes } from "./changes.js";
import { edited } from "./edits.js";
import { faultsIn, type TypeFault, wholeProgram } from "./type-check.js";
import { withoutUnusedImports } from "./unused-imports.js";

export interface Rehearsal {
  readonly files: readonly Rewrite[];
  readonly diagnostics: readonly Diagnostic[];
  /** Those that the project did not have before. */
  readonly typeErrors: readonly Note[];
  /** Each `any` and cast that the move adds, outside the generated files. */
  readonly casts: readonly Note[];
}

/** The more cautious move is taken if it brings fewer type errors. `admit` may refuse a move before it is tried. */
export function bestMove(
  migration: Migration,
  first: Changes,
  admit?: (changes: Changes) => void,
): { changes: Changes; rehearsal: Rehearsal } {
  const tryOut = (changes: Changes) => {
    admit?.(changes);
    return { changes, rehearsal: rehearse(changes.config ?? migration.config, changes, migration.parsed) };
  };
  const bold = tryOut(first);
  const { typeErrors } = bold.rehearsal;
  const cautious = typeErrors.length > 0 && first.otherwise?.(typeErrors);
  if (!cautious) return bold;
  const second = tryOut(cautious);
  return second.rehearsal.typeErrors.length < typeErrors.length && !second.rehearsal.diagnostics.some(isError)
    ? second
    : bold;
}

function rehearse(config: Config, changes: Changes, parsed: ParsedFiles): Rehearsal {
  const [disk, original] = [new Disk(), new Disk()];
  const { removed = [] } = changes;
  const files: Rewrite[] = removed.map((path) => ({ path, before: original.text(path), text: undefined }));
  for (const path of removed) disk.assumeGone(path);
  const assume = ({ path, text }: GeneratedFile) => {
    const before = original.text(path);
    if (text !== before) files.push({ path, text, before });
    disk.assume(path, text);
  };
  const including = (paths: readonly string[]) => ({
    ...config,
    fileNames: [...new Set([...config.fileNames, ...paths])].filter((path) => !removed.includes(path)),
  });
  const paths = () => files.map(({ path }) => path).filter((path) => /\.[cm]?tsx?$/.test(path));

  for (const [path, edits] of groupBy(changes.edits, ({ file }) => file)) {
    const before = original.text(path) ?? "";
    const after = edited(before, edits);
    assume({ path, text: /\.[cm]?[jt]sx?$/.test(path) ? withoutUnusedImports(path, before, after) : after });
  }
  changes.files.forEach(assume);
  const casts = files.flatMap(castsIn);
  const added = changes.files.map(({ path }) => path);
  const { diagnostics, files: generated } = generate(loadProject(including(added), parsed, { disk }));
  if (diagnostics.some(isError)) return { files, diagnostics, typeErrors: [], casts };
  generated.forEach(assume);

  const checked = including(paths());
  const faults = faultsIn(wholeProgram(checked, disk, parsed), checked.fileNames);
  // The old project is checked only where the new one has errors, which is seldom anywhere.
  const existed = (path: string) => original.kind(path) === "file";
  const suspects = [...new Set(faults.map(({ place }) => place.file))].filter(existed);
  const old = { ...config, fileNames: [...checked.fileNames.filter(existed), ...removed] };
  const known = suspects.length > 0 ? faultsIn(wholeProgram(old, original, parsed), suspects) : [];
  return { files, diagnostics, typeErrors: newAmong(faults, known), casts };
}

/** An error is old if its file had as many with its code. Those at the same text are matched first. */
function newAmong(faults: readonly TypeFault[], known: readonly TypeFault[]): TypeFault[] {
  const left = new Set(known);
  const isNewBy = (isSame: (one: TypeFault, other: TypeFault) => boolean) => (fault: TypeFault) => {
    const old = [...left].find(
      (each) => each.place.file === fault.place.file && each.code === fault.code && isSame(each, fault),
    );
    return !(old && left.delete(old));
  };
  return faults.filter(isNewBy((one, other) => one.subject === other.subject)).filter(isNewBy(() => true));
}
