import { linesOf, type Diagram, type DiagramNode } from "./diagram.js";
import type { Pins } from "./dot.js";
import { layOut, middleOf, type Point, type Rectangle } from "./layout.js";

const pointsPerInch = 72;
const characterWidth = 7;
const arrowLength = 7;
const margin = 16;

/** Positions for Graphviz from the page's layout, with the containers one below the other. */
export function pinDiagrams(diagrams: readonly Diagram[]): Pins[] {
  let bottom = 0;
  return diagrams.map((diagram) => {
    const { bounds, boxes, nodes, edges } = layOut(diagram.boxes, diagram.nodes, widthOf);
    const top = bottom;
    bottom = top + bounds.height;

    // Graphviz's y grows upwards.
    const at = ({ x, y }: Point) => `${x.toFixed(1)},${(-top - y).toFixed(1)}`;
    const pin = ({ x, y, width, height }: Rectangle) => ({
      pos: `"${at({ x: x + width / 2, y: y + height / 2 })}"`,
      width: (width / pointsPerInch).toFixed(3),
      height: (height / pointsPerInch).toFixed(3),
    });
    return {
      box(box) {
        const { x, y, width, height } = boxes.get(box) ?? bounds;
        return {
          bb: `"${at({ x, y: y + height })},${at({ x: x + width, y })}"`,
          lp: `"${at({ x: x + textWidth([box.label]) / 2, y: y + margin })}"`,
        };
      },
      node: (node) => pin(nodes.get(node) ?? bounds),
      edge(edge) {
        const curve = edges.get(edge) ?? [];
        const tip = curve.at(-1) ?? bounds;
        const points = [...curve.slice(0, -1), { x: tip.x - arrowLength, y: tip.y }];
        return {
          pos: `"e,${at(tip)} ${points.map(at).join(" ")}"`,
          lp: edge.label ? `"${at(middleOf(curve))}"` : undefined,
        };
      },
    };
  });
}

function widthOf(node: DiagramNode): number {
  return textWidth(linesOf(node));
}

function textWidth(lines: readonly string[]): number {
  return Math.max(0, ...lines.map((line) => line.length)) * characterWidth + 2 * margin;
}
