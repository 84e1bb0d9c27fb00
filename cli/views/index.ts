import type { WiringGraph } from "../../runtime/graph.js";
import { toDiagram } from "./diagram.js";
import { renderDot } from "./dot.js";
import { renderHtml } from "./html.js";
import { renderMermaid } from "./mermaid.js";
import { renderSvg } from "./svg.js";

export { ViewError } from "./view-error.js";

export const graphFormats = ["json", "mermaid", "dot", "svg", "html"] as const;
export type GraphFormat = (typeof graphFormats)[number];

/** Renders the containers as one document that ends in a newline. Rejects with a `ViewError` past a format's limit. */
export async function renderGraphs(format: GraphFormat, graphs: readonly WiringGraph[]): Promise<string> {
  switch (format) {
    case "json":
      return `${JSON.stringify({ version: 1, containers: graphs }, undefined, 2)}\n`;
    case "mermaid":
      return renderMermaid(graphs.map(toDiagram));
    case "dot":
      return renderDot(graphs.map(toDiagram));
    case "svg":
      return renderSvg(graphs.map(toDiagram));
    case "html":
      return renderHtml(graphs);
  }
}
