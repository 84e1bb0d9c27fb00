import type { WiringGraph } from "../../runtime/graph.js";
import { isError } from "../../transformer/results.js";
import type { Arguments } from "../arguments.js";
import { CommandError, exitStatus } from "../command-error.js";
import { changesBetween } from "../diff/changes.js";
import { readGraphs } from "../diff/read-graphs.js";
import { messagesOf } from "../outcome.js";
import { complain, reportMessages, say } from "../report.js";
import type { Selection } from "./select-graphs.js";

export async function diffCommand(args: Arguments): Promise<number> {
  const [first = "", second] = args.operands;
  const before = readGraphs(first);
  const after = second === undefined ? await graphsOfProject(args) : { graphs: readGraphs(second), diagnostics: [] };
  // With --from, --container has already chosen the one graph.
  const wanted = args.from === undefined ? args.container : undefined;
  const selected = (graphs: readonly WiringGraph[]) =>
    graphs.filter(({ container }) => (wanted ?? container) === container);
  if (wanted !== undefined && selected([...before, ...after.graphs]).length === 0)
    throw new CommandError(`Neither graph has a container called ${wanted}.`);
  const changes = changesBetween(selected(before), selected(after.graphs));
  changes.forEach((line) => say(line));
  if (changes.length === 0) complain("The wiring is the same.");
  const isBroken = reportMessages(messagesOf(after.diagnostics.filter(isError)));
  return changes.length > 0 || isBroken ? exitStatus.wiring : exitStatus.fine;
}

/** Loaded late, as two files need neither a project nor the compiler. */
async function graphsOfProject(args: Arguments): Promise<Selection> {
  const { selectGraphs } = await import("./select-graphs.js");
  // A container that is gone is a change, and no wrong usage.
  return selectGraphs(args.from === undefined ? { ...args, container: undefined } : args);
}
