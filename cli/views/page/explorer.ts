import type { Diagram, DiagramNode } from "../diagram.js";
import { counted } from "../words.js";
import type { Camera } from "./camera.js";
import type { Child } from "./dom.js";
import { Drawing } from "./drawing.js";
import { neighbourhood, search } from "./finding.js";
import { nodePanel, overviewPanel, resultsPanel } from "./panel.js";

export interface Stage {
  readonly camera: Camera;
  readonly scene: SVGGElement;
  readonly panel: HTMLElement;
  readonly notice: HTMLElement;
  readonly onlyNeighbours: HTMLInputElement;
}

/** Past this, a browser pans too slowly, and only the selection's neighbours are drawn. */
const mostNodesAndEdges = 15_000;
/** Past this, a node's neighbours are seldom on the screen with it, so selecting it draws them alone. */
const mostNodesAtAGlance = 150;
const mostNeighbours = 300;
/** A long chain would fit only as a hairline, so it opens at its roots. */
const smallestOpeningScale = 0.05;

/** Keeps the picture and the panel in step with the selection and the search, for one container. */
export class Explorer {
  private selected: DiagramNode | undefined;
  private drawing: Drawing;
  /** The node whose neighbours are drawn, or undefined for the opening picture. */
  private centre: DiagramNode | undefined;
  private readonly isTooLarge: boolean;

  constructor(
    private readonly stage: Stage,
    readonly diagram: Diagram,
  ) {
    this.isTooLarge = diagram.nodes.length + diagram.edges.length > mostNodesAndEdges;
    stage.onlyNeighbours.disabled = this.isTooLarge;
    stage.onlyNeighbours.checked = this.isTooLarge || diagram.nodes.length > mostNodesAtAGlance;
    this.drawing = this.draw();
    this.refresh();
  }

  select(node: DiagramNode | undefined): void {
    this.selected = node;
    this.refresh();
  }

  /** Shows the matches and returns them. A blank query goes back to the selection. */
  search(query: string): DiagramNode[] {
    if (query.trim() === "") {
      this.refresh();
      return [];
    }
    const matches = search(this.diagram, query);
    this.drawing.highlight("match", matches, []);
    this.fillPanel(resultsPanel(this.diagram, matches));
    return matches;
  }

  fit(): void {
    this.stage.camera.fit(this.drawing.layout.bounds);
  }

  refresh(): void {
    const { selected, diagram, stage } = this;
    const centre = stage.onlyNeighbours.checked ? selected : undefined;
    if (centre !== this.centre) {
      this.centre = centre;
      this.drawing = this.draw();
    }
    const edges = selected ? [...selected.incoming, ...selected.outgoing] : [];
    const { layout } = this.drawing;
    const lit = centre
      ? [...layout.nodes.keys(), ...layout.edges.keys()]
      : edges.flatMap((edge) => [edge, edge.from, edge.to]);
    this.drawing.highlight("selected", selected ? [selected] : [], lit);
    this.fillPanel(selected ? nodePanel(diagram, selected) : overviewPanel(diagram));
    const place = selected && layout.nodes.get(selected);
    if (place) stage.camera.reveal(place);
  }

  private draw(): Drawing {
    const { diagram, stage, centre } = this;
    const centres = centre ? [centre] : diagram.nodes.filter((node) => node.kind === "owner");
    const nodes = centre || this.isTooLarge ? neighbourhood(centres, mostNeighbours) : diagram.nodes;
    const drawing = new Drawing(stage.scene, diagram, nodes);
    stage.camera.fit(drawing.layout.bounds, smallestOpeningScale);
    stage.notice.textContent =
      nodes.length < diagram.nodes.length
        ? `Showing ${nodes.length} of ${counted(diagram.nodes.length, "node")}. ${centre ? "Escape goes back." : "Search finds the rest."}`
        : "";
    return drawing;
  }

  private fillPanel(content: Child[]): void {
    this.stage.panel.replaceChildren(...content);
    this.stage.panel.scrollTop = 0;
  }
}
