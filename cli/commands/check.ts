import { existsSync } from "node:fs";
import { staleFiles } from "../../transformer/index.js";
import type { Arguments } from "../arguments.js";
import { exitStatus } from "../command-error.js";
import { analyse } from "../project/analyse.js";
import { complain, reportDiagnostics, reportOrphans, say, shown, withOutput } from "../report.js";

export function checkCommand(args: Arguments): number {
  const { files, diagnostics, orphans } = analyse(args);
  if (reportDiagnostics(diagnostics, args.strict)) return exitStatus.wiring;
  const stale = withOutput(() => staleFiles(files));
  for (const file of files) {
    if (stale.includes(file))
      complain(`${shown(file.path)} is ${existsSync(file.path) ? "stale" : "missing"}. Run di-gen.`);
    else say(`${shown(file.path)} is up to date`);
  }
  reportOrphans(orphans);
  return stale.length + orphans.length > 0 ? exitStatus.wiring : exitStatus.fine;
}
