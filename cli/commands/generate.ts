import { createRequire } from "node:module";
import type { BodyLog } from "../../transformer/project/cache/bodies.js";
import { bundledCompiler, keepBytecode } from "../../transformer/project/cache/compiler-code.js";
import { LastRun } from "../../transformer/project/cache/last-run.js";
import type { Store } from "../../transformer/project/cache/store.js";
import { Disk } from "../../transformer/project/disk.js";
import { textOnDisk } from "../../transformer/project/output.js";
import type { Generation } from "../../transformer/results.js";
import type { Arguments } from "../arguments.js";
import { exitStatus } from "../command-error.js";
import type * as Formats from "../formats/formats.js";
import { type Outcome, settle } from "../outcome.js";
import { complain, reportOutcome, say } from "../report.js";
import type * as Run from "../run.js";
import type * as ShortRun from "../short-run.js";

/** `import()` would start Node's loader of ES modules, which costs time. */
const load = createRequire(__filename);

/** `di-gen` and `di-gen check`. They load the generator only if the last run's result may no longer hold. */
export function generateCommand(args: Arguments, config: string, store: Store | undefined): number {
  const formatter =
    args.format === undefined ? undefined : (load("../formats/formats.js") as typeof Formats).formatterFor(args.format);
  // The edits of a fix are read from the program, which the last run's result lacks.
  const lastRun = store && !formatter ? new LastRun(store, config, args) : undefined;
  const disk = new Disk();
  const recalled = lastRun?.recall();
  if (recalled) return reportOutcome(settle(recalled, args, disk), args);

  bundledCompiler(store);
  const { analyseWithProgress } = load("../run.js") as typeof Run;
  const { asShortRun } = load("../short-run.js") as typeof ShortRun;
  const run = (bodies?: BodyLog) => analyseWithProgress({ ...args, project: config }, { disk, bodies });
  const analysis = asShortRun(() => (lastRun ? lastRun.redo(run) : run()));
  const outcome = settle(analysis, args, disk);
  if (formatter) return reportFormatted(analysis, outcome, formatter, args);
  const status = reportOutcome(outcome, args);
  if (store && lastRun && args.command !== "check") {
    // A reformatted file is kept as it stands, so that the next run need not parse it to find it current.
    const settled = outcome.outputs.map((output) => ({ path: output.path, text: textOnDisk(output) }));
    lastRun.keep({ ...analysis, files: settled.length > 0 ? settled : analysis.files }, disk);
    // A CI job starts with no cache and seldom runs twice, so the bytecode waits for a second run.
    if (!store.isNew) keepBytecode();
  }
  return status;
}

/** Standard output holds the report alone, so what is said of the files goes to standard error. */
function reportFormatted(
  generation: Generation,
  outcome: Outcome,
  formatter: Formats.Formatter,
  args: Arguments,
): number {
  const diagnostics = generation.diagnostics.map((each) => ({ ...each, fixes: generation.fixesOf(each) }));
  say(formatter({ diagnostics }));
  if (outcome.messages.some(({ fails }) => fails)) return exitStatus.wiring;
  return reportOutcome({ ...outcome, messages: [] }, args, complain);
}
