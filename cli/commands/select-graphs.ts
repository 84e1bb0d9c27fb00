import type { WiringGraph } from "../../runtime/graph.js";
import type { Generation } from "../../transformer/index.js";
import { CommandError } from "../command-error.js";

/** The graphs that `--container` selects. */
export function selectGraphs(generation: Generation, container: string | undefined): WiringGraph[] {
  const graphs = generation.graphs();
  const selected = graphs.filter((graph) => container === undefined || graph.container === container);
  if (selected.length > 0 || container === undefined) return selected;
  throw new CommandError(
    `There is no container called ${container}. There are: ${graphs.map((graph) => graph.container).join(", ")}.`,
  );
}
