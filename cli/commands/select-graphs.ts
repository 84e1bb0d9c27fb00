import type { WiringGraph } from "../../runtime/graph.js";
import type { Diagnostic } from "../../transformer/index.js";
import type { Arguments } from "../arguments.js";
import { CommandError } from "../command-error.js";
import { analyseWithProgress } from "../run.js";

export interface Selection {
  readonly graphs: readonly WiringGraph[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The graphs that `--from` and `--container` select. */
export async function selectGraphs(args: Arguments): Promise<Selection> {
  if (args.from !== undefined) return (await import("./audit.js")).auditedGraph(args);
  const { container } = args;
  const analysis = analyseWithProgress(args);
  const all = analysis.graphs();
  const graphs = all.filter((graph) => container === undefined || graph.container === container);
  if (graphs.length > 0 || container === undefined) return { graphs, diagnostics: analysis.diagnostics };
  throw new CommandError(
    `There is no container called ${container}. There are: ${all.map((graph) => graph.container).join(", ")}.`,
  );
}
