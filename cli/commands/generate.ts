import { staleFiles, writeFiles } from "../../transformer/index.js";
import type { Arguments } from "../arguments.js";
import { exitStatus } from "../command-error.js";
import { analyse } from "../project/analyse.js";
import { reportDiagnostics, reportOrphans, say, shown, withOutput } from "../report.js";

export function generateCommand(args: Arguments): number {
  const { files, diagnostics, orphans } = analyse(args);
  if (reportDiagnostics(diagnostics, args.strict)) return exitStatus.wiring;
  const stale = withOutput(() => staleFiles(files));
  withOutput(() => writeFiles(stale));
  for (const file of files)
    say(stale.includes(file) ? `Wrote ${shown(file.path)}` : `${shown(file.path)} is up to date`);
  reportOrphans(orphans);
  return exitStatus.fine;
}
