import type { WiringGraph } from "../../../runtime/graph.js";
import { type DiagramNode, toDiagram } from "../diagram.js";
import type { Grouping } from "../groups.js";
import { counted, printable } from "../words.js";
import { Camera } from "./camera.js";
import { byId, html } from "./dom.js";
import { arrowheads } from "./drawing.js";
import { Explorer, type Stage } from "./explorer.js";
import { legend } from "./legend.js";
import type { Sight } from "./sight.js";

const graphs = JSON.parse(byId("graphs", HTMLScriptElement).text) as WiringGraph[];
const canvas = byId("canvas", SVGSVGElement);
const scene = byId("scene", SVGGElement);
const searchBox = byId("search", HTMLInputElement);
const containers = byId("container", HTMLSelectElement);
const overview = byId("overview", HTMLButtonElement);
const grouping = byId("grouping", HTMLSelectElement);
const foldAll = byId("fold", HTMLButtonElement);
const unfoldAll = byId("unfold", HTMLButtonElement);
const hideCommon = byId("common", HTMLInputElement);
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
  const guesses = graph.errors.filter(({ guess, severity }) => guess && severity === "warning").length;
  const warnings = graph.errors.length - errors - guesses;
  document.title = `${printable(graph.container)}: wiring graph`;
  overview.textContent = [
    counted(graph.providers.length, "provider"),
    counted(errors, "error"),
    ...(guesses > 0 ? [counted(guesses, "guess", "guesses")] : []),
    ...(warnings > 0 ? [counted(warnings, "warning")] : []),
  ].join(", ");
  overview.classList.toggle("error", errors > 0);
  explorer = new Explorer(stage, toDiagram(graph));
  explorer.search(searchBox.value);
  showSight(explorer.sight);
}

function changeSight(update: (sight: Sight) => void): void {
  if (!explorer) return;
  explorer.change(update);
  showSight(explorer.sight);
}

function setHidden(nodes: readonly DiagramNode[], isHidden: boolean): void {
  if (!explorer) return;
  explorer.setHidden(nodes, isHidden);
  showSight(explorer.sight);
}

function showSight({ common, hidden, groups, grouping: chosen }: Sight): void {
  const count = common.filter((node) => hidden.has(node)).length;
  grouping.value = chosen;
  foldAll.disabled = unfoldAll.disabled = groups.length === 0;
  hideCommon.disabled = common.length === 0;
  hideCommon.checked = count > 0;
  hideCommon.indeterminate = count > 0 && count < common.length;
}

function clear(): void {
  searchBox.value = "";
  explorer?.select(undefined);
}

function itemAt<T>({ target }: Event, attribute: string, items: readonly T[] = []): T | undefined {
  const id = target instanceof Element ? target.closest(`[${attribute}]`)?.getAttribute(attribute) : undefined;
  return id ? items[Number(id)] : undefined;
}

/** Says whether the click was on a node or a group. */
function followClick(event: Event): boolean {
  const node = itemAt(event, "data-id", explorer?.diagram.nodes);
  const group = itemAt(event, "data-group", explorer?.sight.groups);
  if (node) explorer?.select(node);
  else if (group) explorer?.toggle(group);
  return node !== undefined || group !== undefined;
}

canvas.addEventListener("click", (event) => {
  // A stray click would throw away a picture of neighbours.
  if (!followClick(event) && !stage.onlyNeighbours.checked) explorer?.select(undefined);
});
stage.panel.addEventListener("click", followClick);
stage.panel.addEventListener("change", (event) => {
  const node = itemAt(event, "data-hide", explorer?.diagram.nodes);
  if (node) setHidden([node], !explorer?.sight.hidden.has(node));
});
hideCommon.addEventListener("change", () => setHidden(explorer?.sight.common ?? [], hideCommon.checked));
grouping.addEventListener("change", () => changeSight((sight) => sight.groupBy(grouping.value as Grouping)));
foldAll.addEventListener("click", () => changeSight((sight) => sight.foldAll(true)));
unfoldAll.addEventListener("click", () => changeSight((sight) => sight.foldAll(false)));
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

canvas.prepend(arrowheads());
byId("legend", HTMLElement).append(...legend());
for (const graph of graphs) {
  const errors = countErrors(graph);
  containers.append(
    html("option", {}, [printable(graph.container), errors > 0 ? ` (${counted(errors, "error")})` : ""]),
  );
}
openContainer();
