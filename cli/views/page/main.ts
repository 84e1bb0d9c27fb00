import type { WiringGraph } from "../../../runtime/graph.js";
import { toDiagram } from "../diagram.js";
import { counted, printable } from "../words.js";
import { Camera } from "./camera.js";
import { byId, html } from "./dom.js";
import { Explorer, type Stage } from "./explorer.js";
import { legend } from "./legend.js";

const graphs = JSON.parse(byId("graphs", HTMLScriptElement).text) as WiringGraph[];
const canvas = byId("canvas", SVGSVGElement);
const scene = byId("scene", SVGGElement);
const searchBox = byId("search", HTMLInputElement);
const containers = byId("container", HTMLSelectElement);
const overview = byId("overview", HTMLButtonElement);
const stage: Stage = {
  camera: new Camera(canvas, scene),
  scene,
  panel: byId("panel", HTMLElement),
  notice: byId("notice", HTMLElement),
  onlyNeighbours: byId("neighbours", HTMLInputElement),
};
const zoomStep = 1.4;
let explorer: Explorer | undefined;

function countErrors(graph: WiringGraph): number {
  return graph.errors.filter((error) => error.severity === "error").length;
}

function openContainer(): void {
  const graph = graphs[containers.selectedIndex];
  if (!graph) {
    overview.textContent = "No containers";
    return;
  }
  const errors = countErrors(graph);
  const warnings = graph.errors.length - errors;
  document.title = `${printable(graph.container)}: wiring graph`;
  overview.textContent = [
    counted(graph.providers.length, "provider"),
    counted(errors, "error"),
    ...(warnings > 0 ? [counted(warnings, "warning")] : []),
  ].join(", ");
  overview.classList.toggle("error", errors > 0);
  explorer = new Explorer(stage, toDiagram(graph));
  explorer.search(searchBox.value);
}

function clear(): void {
  searchBox.value = "";
  explorer?.select(undefined);
}

function clickedNode({ target }: Event) {
  const id = target instanceof Element ? target.closest("[data-id]")?.getAttribute("data-id") : undefined;
  return id ? explorer?.diagram.nodes[Number(id)] : undefined;
}

canvas.addEventListener("click", (event) => {
  const node = clickedNode(event);
  // A stray click would throw away a picture of neighbours.
  if (node || !stage.onlyNeighbours.checked) explorer?.select(node);
});
stage.panel.addEventListener("click", (event) => {
  const node = clickedNode(event);
  if (node) explorer?.select(node);
});
searchBox.addEventListener("input", () => explorer?.search(searchBox.value));
searchBox.addEventListener("keydown", ({ key }) => {
  const best = key === "Enter" ? explorer?.search(searchBox.value)[0] : undefined;
  if (best) explorer?.select(best);
});
addEventListener("keydown", (event) => {
  if (event.key === "Escape") clear();
  if (event.key === "/" && event.target !== searchBox) {
    event.preventDefault();
    searchBox.focus();
    searchBox.select();
  }
});
containers.addEventListener("change", openContainer);
overview.addEventListener("click", clear);
stage.onlyNeighbours.addEventListener("change", () => explorer?.refresh());
byId("zoom-in", HTMLElement).addEventListener("click", () => stage.camera.zoom(zoomStep));
byId("zoom-out", HTMLElement).addEventListener("click", () => stage.camera.zoom(1 / zoomStep));
byId("fit", HTMLElement).addEventListener("click", () => explorer?.fit());

byId("legend", HTMLElement).append(...legend());
for (const graph of graphs) {
  const errors = countErrors(graph);
  containers.append(
    html("option", {}, [printable(graph.container), errors > 0 ? ` (${counted(errors, "error")})` : ""]),
  );
}
openContainer();
