import type { Diagram, DiagramNode, Edge } from "../diagram.js";
import { fold } from "../fold.js";
import type { Group } from "../groups.js";
import { pathFinder } from "../paths.js";
import { clip, counted } from "../words.js";
import { type Camera, readableScale } from "./camera.js";
import type { Child } from "./dom.js";
import { Drawing } from "./drawing.js";
import { neighbourhood, search } from "./finding.js";
import { groupPanel, nodePanel, overviewPanel, resultsPanel } from "./panel.js";
import { Sight } from "./sight.js";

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

/** Keeps the picture and the panel in step with the selection, the search and the sight, for one container. */
export class Explorer {
  readonly sight: Sight;
  private selected: DiagramNode | Group | undefined;
  private drawing: Drawing;
  /** The node whose neighbours are drawn, or undefined for the whole picture. */
  private centre: DiagramNode | undefined;
  /** Among neighbours every group starts unfolded, whatever the whole picture has. */
  private readonly foldedNearby = new Set<Group>();
  private readonly pathTo: (node: DiagramNode) => Edge[];

  constructor(
    private readonly stage: Stage,
    readonly diagram: Diagram,
  ) {
    this.sight = new Sight(diagram);
    this.pathTo = pathFinder(diagram);
    stage.onlyNeighbours.disabled = isTooLarge(diagram.nodes);
    stage.onlyNeighbours.checked = stage.onlyNeighbours.disabled || diagram.nodes.length > mostNodesAtAGlance;
    this.drawing = this.draw();
    this.open();
    this.refresh();
  }

  /** A node that is folded away or hidden is brought into view. */
  select(node: DiagramNode | undefined): void {
    const { sight, stage } = this;
    const group = node && !stage.onlyNeighbours.checked ? sight.groupOf(node) : undefined;
    const mustUnfold = group !== undefined && sight.isFolded(group);
    const changesPicture = mustUnfold || [node, this.selectedNode].some((each) => each && sight.hidden.has(each));
    if (mustUnfold) sight.fold(group, false);
    this.selected = node;
    if (changesPicture) this.redraw(group);
    this.refresh();
  }

  /** Unfolds a group and selects it, or folds it. Among neighbours, the selection stays unless it is folded away. */
  toggle(group: Group): void {
    const { centre, sight, foldedNearby } = this;
    const willUnfold = centre ? foldedNearby.delete(group) : sight.isFolded(group);
    sight.fold(group, !willUnfold);
    if (centre && !willUnfold) foldedNearby.add(group);
    if (!centre || sight.groupOf(centre) === group) {
      this.selected = willUnfold ? group : undefined;
      this.centre = undefined;
    }
    this.redraw(group);
    this.refresh(group);
  }

  /** What is shown again comes into view. The selection stays, unless it is hidden. */
  setHidden(nodes: readonly DiagramNode[], isHidden: boolean): void {
    const { sight, stage, selectedNode } = this;
    const scrolled = stage.panel.scrollTop;
    for (const node of nodes) {
      sight.hide(node, isHidden);
      const group = sight.groupOf(node);
      if (group && !isHidden) sight.fold(group, false);
    }
    const losesSelection = isHidden && selectedNode !== undefined && nodes.includes(selectedNode);
    if (losesSelection) this.selected = this.centre = undefined;
    this.drawing = this.draw();
    this.open();
    this.refresh();
    const [shown] = this.selectedNode || isHidden ? [] : nodes.flatMap((node) => this.drawing.placeOf(node) ?? []);
    if (shown) stage.camera.reveal(shown);
    if (!losesSelection) stage.panel.scrollTop = scrolled;
  }

  /** Changes what is folded, and starts from the whole picture again. */
  change(update: (sight: Sight) => void): void {
    const scrolled = this.selected ? 0 : this.stage.panel.scrollTop;
    update(this.sight);
    this.selected = this.centre = undefined;
    this.drawing = this.draw();
    this.open();
    this.refresh();
    this.stage.panel.scrollTop = scrolled;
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

  /** `clicked` is kept in view, and else the selection. */
  refresh(clicked?: Group): void {
    const { selected, selectedNode: node, diagram, sight, stage } = this;
    const centre = stage.onlyNeighbours.checked ? node : undefined;
    if (centre !== this.centre) {
      this.centre = centre;
      this.foldedNearby.clear();
      this.drawing = this.draw();
      this.open();
    }
    const group = selected && "members" in selected ? selected : undefined;
    const own = node ? [node] : (group?.members ?? []);
    const edges = (centre ? diagram.nodes : own).flatMap((each) => [...each.incoming, ...each.outgoing]);
    const path = node ? this.pathTo(node) : [];
    const lit = [...own, ...edges.flatMap((edge) => [edge, edge.from, edge.to])];
    this.drawing.highlight("selected", node ? [node] : [], lit, path);
    this.fillPanel(
      node
        ? nodePanel(diagram, node, path, sight)
        : group
          ? groupPanel(diagram, group, sight)
          : overviewPanel(diagram, sight),
    );
    const place = clicked ? this.drawing.placeOfGroup(clicked) : node && this.drawing.placeOf(node);
    if (place && clicked) stage.camera.keepInView(place);
    else if (place) stage.camera.reveal(place);
  }

  private get selectedNode(): DiagramNode | undefined {
    const { selected } = this;
    return selected && "kind" in selected ? selected : undefined;
  }

  private open(): void {
    const { bounds, nodes } = this.drawing.layout;
    this.stage.camera.fit(bounds, nodes.size <= mostNodesAtAGlance ? readableScale : smallestOpeningScale);
  }

  /** Everything may move, so the reader's eye is kept on the group that was clicked. */
  private redraw(group: Group | undefined): void {
    const before = group && this.drawing.placeOfGroup(group);
    this.drawing = this.draw();
    const after = group && this.drawing.placeOfGroup(group);
    this.stage.camera.follow(this.drawing.layout.bounds, before, after);
  }

  private draw(): Drawing {
    const { diagram, stage, sight, centre } = this;
    const isShown = (node: DiagramNode) => !sight.hidden.has(node) || node === this.selected;
    const shown = diagram.nodes.filter(isShown);
    const isFolded = (group: Group) => (centre ? this.foldedNearby.has(group) : sight.isFolded(group));
    const folded = sight.groups.filter(isFolded);
    const isPartial = centre !== undefined || isTooLarge(folded.length > 0 ? fold(shown, folded).nodes : shown);
    const centres = centre ? [centre] : diagram.nodes.filter((node) => node.kind === "owner");
    const nodes = isPartial
      ? neighbourhood(centres, centre ? this.pathTo(centre) : [], mostNeighbours).filter(isShown)
      : shown;
    const unfolded = sight.groups.filter((group) => !isFolded(group));

    const hidden = [...sight.hidden].filter((node) => !isShown(node)).map(({ name }) => name);
    const part = `Showing ${nodes.length} of ${counted(diagram.nodes.length, "node")}.`;
    stage.notice.textContent = [
      ...(isPartial && nodes.length < shown.length
        ? [part, centre ? "Escape goes back." : "Search finds the rest."]
        : []),
      ...(hidden.length > 0 ? [`Hidden: ${clip(hidden.join(", "), 80)}`] : []),
    ].join(" ");
    return new Drawing(stage.scene, { boxes: diagram.boxes, nodes, folded, unfolded });
  }

  private fillPanel(content: Child[]): void {
    this.stage.panel.replaceChildren(...content);
    this.stage.panel.scrollTop = 0;
  }
}

function isTooLarge(nodes: readonly DiagramNode[]): boolean {
  return nodes.reduce((sum, node) => sum + 1 + node.outgoing.length, 0) > mostNodesAndEdges;
}
