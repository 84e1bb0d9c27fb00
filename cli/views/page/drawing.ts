import { linesOf, severityOf, type Box, type Diagram, type DiagramNode, type Edge } from "../diagram.js";
import { layOut, middleOf, type Layout, type Point, type Rectangle } from "../layout.js";
import { boxPaint, colourOf, paintOf } from "../palette.js";
import { clip, printable } from "../words.js";
import { svg } from "./dom.js";

const longestLabel = 40;
const longestEdgeLabel = 20;
const inset = 10;
const ruler = document.createElement("canvas").getContext("2d");

/** Some or all of a diagram's nodes, laid out and drawn into the scene in place of what was there. */
export class Drawing {
  readonly layout: Layout;
  private readonly elements = new Map<DiagramNode | Edge, SVGElement>();

  constructor(
    private readonly scene: SVGGElement,
    diagram: Diagram,
    nodes: readonly DiagramNode[],
  ) {
    this.layout = layOut(diagram.boxes, nodes, widthOf);
    for (const [edge, curve] of this.layout.edges) this.elements.set(edge, drawEdge(edge, curve));
    for (const [node, place] of this.layout.nodes) this.elements.set(node, drawNode(node, place));
    const boxes = [...this.layout.boxes].map(([box, place]) => drawBox(box, place));
    scene.replaceChildren(svg("g", {}, [...boxes, ...this.elements.values()]));
    scene.classList.toggle("dense", !this.layout.hasLanes);
  }

  /** Outlines the marked nodes, and fades all but them and the lit parts. With nothing marked, nothing fades. */
  highlight(mark: "selected" | "match", marked: readonly DiagramNode[], lit: readonly (DiagramNode | Edge)[]): void {
    for (const element of this.scene.querySelectorAll(".lit")) element.classList.remove("lit", "selected", "match");
    for (const node of marked) this.elements.get(node)?.classList.add("lit", mark);
    for (const part of lit) this.elements.get(part)?.classList.add("lit");
    this.scene.classList.toggle("dimmed", marked.length > 0);
  }
}

function widthOf(node: DiagramNode): number {
  const [name, caption] = linesOf(node, longestLabel);
  return Math.ceil(Math.max(measure(name, "600 13px"), measure(caption, "11px"), 60)) + 2 * inset;
}

function measure(text: string, size: string): number {
  if (!ruler) return text.length * 8;
  ruler.font = `${size} system-ui, sans-serif`;
  return ruler.measureText(text).width;
}

function drawBox(box: Box, place: Rectangle): SVGElement {
  return svg("g", { class: "box" }, [
    svg("rect", { ...place, ...boxPaint, rx: 10 }),
    svg("text", { x: place.x + 14, y: place.y + 10 }, [printable(box.label)]),
  ]);
}

function drawNode(node: DiagramNode, place: Rectangle): SVGElement {
  const [name, caption] = linesOf(node, longestLabel);
  const x = place.x + inset;
  return svg(
    "g",
    { class: `node ${node.kind} ${severityOf(node) ?? ""}`, "data-id": node.id, color: paintOf(node).stroke },
    [
      svg("title", {}, [printable(node.name)]),
      svg("rect", { ...place, ...paintOf(node), rx: node.kind === "owner" ? 14 : 6 }),
      svg("text", { class: "name", x, y: place.y + 18 }, [name]),
      svg("text", { class: "caption", x, y: place.y + 33 }, [caption]),
    ],
  );
}

function drawEdge(edge: Edge, curve: readonly Point[]): SVGElement {
  const [start, ...rest] = curve.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`);
  const parts = [svg("path", { d: `M${start}C${rest.join(" ")}`, stroke: colourOf(edge) })];
  if (edge.label) parts.push(svg("text", { ...middleOf(curve), dy: -4 }, [clip(edge.label, longestEdgeLabel)]));
  return svg("g", { class: `edge ${edge.kind} ${edge.faulty ? "faulty" : ""}` }, parts);
}
