import { assignColumns, countCrossedColumns } from "./columns.js";
import type { Diagram } from "./diagram.js";
import { renderDot } from "./dot.js";
import { pinDiagrams } from "./pins.js";
import { ViewError } from "./view-error.js";
import { counted } from "./words.js";

/** In nodes, edges and columns crossed. Graphviz's own layout takes a second at this, and 20 at three times as much. */
const mostLayoutWork = 2_000;
const mostProviders = 5_000;
const mostEdges = 20_000;

export async function renderSvg(diagrams: readonly Diagram[]): Promise<string> {
  const total = (count: (diagram: Diagram) => number) => diagrams.reduce((sum, diagram) => sum + count(diagram), 0);
  const providers = total(({ graph }) => graph.providers.length);
  const edges = total((diagram) => diagram.edges.length);
  if (providers > mostProviders || edges > mostEdges) {
    throw new ViewError(
      `this graph has ${counted(providers, "provider")} and ${counted(edges, "edge")}, and SVG is limited to ` +
        `${counted(mostProviders, "provider")} and ${counted(mostEdges, "edge")}: use --format html`,
    );
  }

  const { Graphviz } = await import("@hpcc-js/wasm-graphviz");
  const graphviz = await Graphviz.load();
  const work = edges + total(({ nodes }) => nodes.length + countCrossedColumns(assignColumns(nodes)));
  try {
    if (work <= mostLayoutWork) return graphviz.dot(renderDot(diagrams), "svg");
    return graphviz.layout(renderDot(diagrams, pinDiagrams(diagrams)), "svg", "nop2");
  } catch (cause) {
    throw new ViewError(`Graphviz could not draw this graph (${String(cause).trim()}): use --format html`, { cause });
  }
}
