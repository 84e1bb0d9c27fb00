import type { Arguments } from "../arguments.js";
import { exitStatus } from "../command-error.js";
import { analyse } from "../project/analyse.js";
import { reportDiagnostics } from "../report.js";
import { explain } from "../views/why.js";
import { selectGraphs } from "./select-graphs.js";
import { isError } from "../../transformer/index.js";

export function whyCommand(args: Arguments): number {
  const analysis = analyse(args);
  const { found, text } = explain(args.operand, selectGraphs(analysis, args.container));
  (found ? process.stdout : process.stderr).write(text);
  if (reportDiagnostics(analysis.diagnostics.filter(isError))) return exitStatus.wiring;
  return found ? exitStatus.fine : exitStatus.usage;
}
