import type { Arguments } from "../arguments.js";
import { LastRun } from "../cache/last-run.js";
import type { Store } from "../cache/store.js";
import { Disk } from "../project/disk.js";
import { reportOutcome } from "../report.js";

/** `di-gen` and `di-gen check`. With nothing changed, they load neither the compiler nor the generator. */
export async function generateCommand(args: Arguments, config: string, store: Store | undefined): Promise<number> {
  const lastRun = store && new LastRun(store, config, args);
  const recalled = lastRun?.recall();
  if (recalled) return reportOutcome(recalled, args);

  const keepCompiler = (await import("../cache/compiler-code.js")).preloadCompiler(store);
  const disk = new Disk();
  const [{ runGenerator }, { withSmallNursery }] = [await import("../run.js"), await import("../nursery.js")];
  const outcome = withSmallNursery(() => runGenerator({ ...args, project: config }, { disk }));
  const status = reportOutcome(outcome, args);
  if (args.command !== "check") {
    lastRun?.keep(outcome, disk);
    keepCompiler();
  }
  return status;
}
