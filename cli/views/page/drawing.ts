import { type CardLayout, cardTitleHeight, layOutCards } from "../cards.js";
import { linesOf, severityOf, type Box, type DiagramNode, type Edge } from "../diagram.js";
import { fold, type Folded } from "../fold.js";
import { longestLabel } from "../folder-names.js";
import type { Group } from "../groups.js";
import { middleOf, type Point, type Rectangle } from "../layout.js";
import { boxPaint, colourOf, edgeColour, groupPaint, paintOf, paints } from "../palette.js";
import { clip, printable } from "../words.js";
import { svg } from "./dom.js";

const longestEdgeLabel = 20;
const inset = 10;
const signWidth = 18;
const ruler = document.createElement("canvas").getContext("2d");

/** What to draw of a diagram. */
export interface Picture {
  readonly boxes: readonly Box[];
  readonly nodes: readonly DiagramNode[];
  readonly folded: readonly Group[];
  readonly unfolded: readonly Group[];
}

/** A picture, laid out and drawn into the scene in place of what was there. It is asked about the diagram's own parts. */
export class Drawing {
  readonly layout: CardLayout;
  private readonly shown: Folded;
  private readonly elements = new Map<DiagramNode | Edge | undefined, SVGElement>();

  constructor(
    private readonly scene: SVGGElement,
    { boxes, nodes, folded, unfolded }: Picture,
  ) {
    const shown = (this.shown = fold(nodes, folded));
    const groups = unfolded
      .map((group) => ({ ...group, members: group.members.flatMap((member) => shown.nodeFor.get(member) ?? []) }))
      .filter(({ members }) => members.length > 0);
    const layout = (this.layout = layOutCards(boxes, shown.nodes, groups, widthOf));
    for (const [edge, curve] of layout.edges) this.elements.set(edge, drawEdge(edge, curve));
    for (const [node, place] of layout.nodes) this.elements.set(node, drawNode(node, place));
    const frames = [...layout.boxes].map(([box, place]) => drawBox(box, place));
    const cards = [...layout.cards].map(([group, place]) => drawCard(group, place));
    scene.replaceChildren(svg("g", {}, [...frames, ...cards, ...this.elements.values()]));
    scene.classList.toggle("dense", !layout.hasLanes);
  }

  /** The place of the node, or of the folded group that it is in. */
  placeOf(node: DiagramNode): Rectangle | undefined {
    const shown = this.shown.nodeFor.get(node);
    return shown && this.layout.nodes.get(shown);
  }

  placeOfGroup({ id, members }: Group): Rectangle | undefined {
    const card = [...this.layout.cards].find(([group]) => group.id === id);
    return card?.[1] ?? members.flatMap((member) => this.placeOf(member) ?? [])[0];
  }

  /** Outlines the marked nodes, and fades all but them, the path and the lit parts. With none of those, nothing fades. */
  highlight(
    mark: "selected" | "match",
    marked: readonly DiagramNode[],
    lit: readonly (DiagramNode | Edge)[],
    path: readonly Edge[] = [],
  ): void {
    const { nodeFor, edgeFor } = this.shown;
    const elementOf = (part: DiagramNode | Edge) =>
      this.elements.get("from" in part ? edgeFor.get(part) : nodeFor.get(part));
    for (const element of this.scene.querySelectorAll(".lit"))
      element.classList.remove("lit", "selected", "match", "path");
    for (const node of marked) elementOf(node)?.classList.add("lit", mark);
    for (const part of [...lit, ...path.map(({ from }) => from)]) elementOf(part)?.classList.add("lit");
    for (const edge of path) elementOf(edge)?.classList.add("lit", "path");
    this.scene.classList.toggle("dimmed", marked.length + lit.length > 0);
  }
}

/** The markers that the style sheet gives to edges. */
export function arrowheads(): SVGElement {
  const head = (id: string, size: number, fill: string) =>
    svg(
      "marker",
      {
        id,
        viewBox: "0 0 8 8",
        refX: 8,
        refY: 4,
        markerWidth: size,
        markerHeight: size,
        markerUnits: "userSpaceOnUse",
        orient: "auto",
      },
      [svg("path", { d: "M0 0L8 4L0 8z", fill })],
    );
  return svg("defs", {}, [
    head("arrow", 9, edgeColour),
    head("red-arrow", 10, paints.error.stroke),
    head("orange-arrow", 10, paints.warning.stroke),
  ]);
}

function widthOf(node: DiagramNode): number {
  const [name, caption] = linesOf(node, longestLabel);
  const nameWidth = measure(name, "600 13px") + (node.kind === "group" ? signWidth : 0);
  return Math.ceil(Math.max(nameWidth, measure(caption, "11px"), 60)) + 2 * inset;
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

function drawCard(group: Group, place: Rectangle): SVGElement {
  const y = place.y + cardTitleHeight - 9;
  return svg("g", { class: "card", "data-group": group.id }, [
    svg("title", {}, [`Fold ${printable(group.path)}`]),
    svg("rect", { ...place, ...groupPaint, rx: 8 }),
    svg("text", { class: "name", x: place.x + inset, y }, [clip(group.name, longestLabel)]),
    svg("text", { class: "sign", x: place.x + place.width - inset, y }, ["−"]),
  ]);
}

function drawNode(node: DiagramNode, place: Rectangle): SVGElement {
  const [name, caption] = linesOf(node, longestLabel);
  const x = place.x + inset;
  const paint = paintOf(node);
  const isGroup = node.kind === "group";
  const attributes = { class: `node ${node.kind} ${severityOf(node) ?? ""}`, color: paint.stroke };
  return svg("g", { ...attributes, [isGroup ? "data-group" : "data-id"]: node.id }, [
    svg("title", {}, [`${isGroup ? "Unfold " : ""}${printable(node.name)}`]),
    // A folded group looks like a stack of nodes.
    ...(isGroup ? [svg("rect", { ...place, ...paint, class: "behind", x: place.x + 3, y: place.y + 4, rx: 6 })] : []),
    svg("rect", { ...place, ...paint, rx: node.kind === "owner" ? 14 : 6 }),
    svg("text", { class: "name", x, y: place.y + 18 }, [name]),
    svg("text", { class: "caption", x, y: place.y + 33 }, [caption]),
    ...(isGroup ? [svg("text", { class: "sign", x: place.x + place.width - inset, y: place.y + 18 }, ["+"])] : []),
  ]);
}

function drawEdge(edge: Edge, curve: readonly Point[]): SVGElement {
  const [start, ...rest] = curve.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`);
  const parts = [svg("path", { d: `M${start}C${rest.join(" ")}`, stroke: colourOf(edge) })];
  if (edge.label) parts.push(svg("text", { ...middleOf(curve), dy: -4 }, [clip(edge.label, longestEdgeLabel)]));
  const isBundle = edge.from.kind === "group" || edge.to.kind === "group";
  const look = edge.faulty ? "faulty" : edge.guessed ? "guessed" : isBundle ? "bundle" : "";
  return svg("g", { class: `edge ${edge.kind} ${look}` }, parts);
}
