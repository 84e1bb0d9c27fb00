// Makes the whole move in memory: the edits, the generated files, and a type check of the result.
import { groupBy } from "../../../group-by.js";
import { type Diagnostic, generate, type GeneratedFile, isError } from "../../../index.js";
import type { Config } from "../../../project/config/tsconfig.js";
import { Disk } from "../../../project/disk.js";
import { loadProject, type ParsedFiles } from "../../../project/load/load.js";
import type { Note } from "../../read/old-graph.js";
import type { Changes } from "./changes.js";
import { edited } from "./edits.js";
import { faultsIn, type TypeFault, wholeProgram } from "./type-check.js";
import { withoutUnusedImports } from "./unused-imports.js";

export interface Rewritten extends GeneratedFile {
  /** Unset for a new file. */
  readonly before: string | undefined;
}

export interface Rehearsal {
  readonly files: readonly Rewritten[];
  readonly diagnostics: readonly Diagnostic[];
  /** Those that the project did not have before. */
  readonly typeErrors: readonly Note[];
}

export function rehearse(config: Config, changes: Pick<Changes, "files" | "edits">, parsed: ParsedFiles): Rehearsal {
  const [disk, original] = [new Disk(), new Disk()];
  const files: Rewritten[] = [];
  const assume = ({ path, text }: GeneratedFile) => {
    const before = original.text(path);
    if (text !== before) files.push({ path, text, before });
    disk.assume(path, text);
  };
  const including = (paths: readonly string[]) => ({
    ...config,
    fileNames: [...new Set([...config.fileNames, ...paths])],
  });
  const paths = () => files.map(({ path }) => path).filter((path) => /\.[cm]?tsx?$/.test(path));

  for (const [path, edits] of groupBy(changes.edits, ({ file }) => file)) {
    const before = original.text(path) ?? "";
    const after = edited(before, edits);
    assume({ path, text: /\.[cm]?[jt]sx?$/.test(path) ? withoutUnusedImports(path, before, after) : after });
  }
  changes.files.forEach(assume);
  const added = changes.files.map(({ path }) => path);
  const { diagnostics, files: generated } = generate(loadProject(including(added), parsed, { disk }));
  if (diagnostics.some(isError)) return { files, diagnostics, typeErrors: [] };
  generated.forEach(assume);

  const checked = including(paths());
  const faults = faultsIn(wholeProgram(checked, disk, parsed), checked.fileNames);
  // The old project is checked only where the new one has errors, which is seldom anywhere.
  const existed = (path: string) => original.kind(path) === "file";
  const suspects = [...new Set(faults.map(({ place }) => place.file))].filter(existed);
  const old = { ...config, fileNames: checked.fileNames.filter(existed) };
  const known = suspects.length > 0 ? faultsIn(wholeProgram(old, original, parsed), suspects) : [];
  return { files, diagnostics, typeErrors: newAmong(faults, known) };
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
