import type { GraphError, GraphNeed } from "../../../runtime/graph.js";
import { ownerOf, ruleOf } from "../../../transformer/rule-words.js";
import { type Diagram, type DiagramNode, type Edge, errorsAbout } from "../diagram.js";
import { factsOf, factsOfOwner } from "../facts.js";
import { countUsers, type Group } from "../groups.js";
import { paintOf } from "../palette.js";
import { stepsOf } from "../paths.js";
import { counted, headlineOf, placeOf, printable } from "../words.js";
import { html, type Child } from "./dom.js";
import type { Sight } from "./sight.js";

const pageSize = 100;

export function overviewPanel(diagram: Diagram, sight: Sight): Child[] {
  const { errors } = diagram.graph;
  const faults = (severity: GraphError["severity"]) =>
    errors.filter((error) => error.severity === severity && !error.guess);
  return [
    text("h2", diagram.graph.container),
    text(
      "small",
      "Click a node for its needs, users and place, or a group to unfold it. Drag to pan and scroll to zoom.",
    ),
    ...section("Errors", faults("error"), (error) => [fault(diagram, error)]),
    ...section(
      "Guesses",
      errors.filter(({ guess }) => guess),
      (error) => [fault(diagram, error)],
    ),
    ...section("Warnings", faults("warning"), (error) => [fault(diagram, error)]),
    ...section("Needed by many", sight.common, (node) => hiding(node, sight)),
    ...section(
      "Hidden",
      [...sight.hidden].filter((node) => !sight.common.includes(node)),
      (node) => hiding(node, sight),
    ),
    ...section(
      "Owners",
      diagram.nodes.filter((node) => node.kind === "owner"),
      (owner) => {
        const owned = diagram.graph.providers.filter((provider) => provider.scope === owner.scope);
        return [
          link(owner),
          text("small", `${counted(owner.needs.length, "root")}, ${counted(owned.length, "provider")}`),
        ];
      },
    ),
    ...section(
      sight.grouping === "folders" ? "Folders" : "Groups",
      sight.groups.toSorted((a, b) => a.path.localeCompare(b.path, "en") || a.scope - b.scope),
      (group) => [
        groupLink(group),
        text("small", `${counted(group.members.length, "provider")} of ${ownerOf(diagram.graph, group.scope)}`),
      ],
    ),
  ];
}

export function groupPanel({ graph }: Diagram, group: Group, sight: Sight): Child[] {
  const outside = (nodes: readonly DiagramNode[]) =>
    [...new Set(nodes)].filter((node) => sight.groupOf(node) !== group);
  const row = (node: DiagramNode) => [link(node), text("small", sight.groupOf(node)?.path ?? node.caption)];
  return [
    text("h2", group.path),
    text("small", `${counted(group.members.length, "provider")} of ${ownerOf(graph, group.scope)}`),
    groupLink(group, "Fold"),
    ...section("Providers", group.members, (node) => [link(node), text("small", node.caption)]),
    ...section("Needs from outside", outside(group.members.flatMap((node) => node.outgoing.map(({ to }) => to))), row),
    ...section("Users outside", outside(group.members.flatMap((node) => node.incoming.map(({ from }) => from))), row),
  ];
}

export function resultsPanel(diagram: Diagram, matches: readonly DiagramNode[]): Child[] {
  if (matches.length === 0) return [text("p", `Nothing in ${diagram.graph.container} matches.`)];
  return section("Matches", matches, (node) => [
    link(node),
    text("small", [node.caption, node.provider && placeOf(node.provider)].filter(Boolean).join(" · ")),
  ]);
}

export function nodePanel(diagram: Diagram, node: DiagramNode, path: readonly Edge[], sight: Sight): Child[] {
  const { graph } = diagram;
  const facts = node.provider
    ? factsOf(graph, node.provider)
    : node.kind === "owner"
      ? factsOfOwner(graph, node.scope)
      : Object.entries({ kind: node.caption, owner: ownerOf(graph, node.scope) });
  const errors = new Set([
    ...node.errors,
    ...node.incoming.flatMap(({ from, need }) => errorsAbout(diagram, from, need)),
  ]);
  const signature = (need: GraphNeed) => text("div", `${need.name}: ${need.type}`);
  return [
    text("h2", node.name),
    ...(path.length > 0
      ? [html("p", { class: "path", "aria-label": "Path" }, [printable([...stepsOf(path), node.name].join(" → "))])]
      : []),
    html(
      "dl",
      {},
      facts.flatMap(([term, value]) => [text("dt", term), text("dd", value)]),
    ),
    ...[...errors].map((error) => fault(diagram, error)),
    ...section(node.kind === "owner" ? "Roots" : "Needs", node.needs, (need) => [
      signature(need),
      ...node.outgoing.filter((edge) => edge.need === need).map((edge) => link(edge.to)),
      text("small", ruleOf(graph, need)),
    ]),
    ...section("Users", node.incoming, ({ from, need }) => [
      link(from),
      signature(need),
      text("small", ruleOf(graph, need)),
    ]),
    ...(node.provider ? [html("p", {}, [hideBox(node, sight, "Hide in the picture")])] : []),
  ];
}

function text(tag: string, content: string): HTMLElement {
  return html(tag, {}, [printable(content)]);
}

/** The page selects the node of any clicked element that has `data-id`. */
function link(node: DiagramNode): HTMLElement {
  const { fill, stroke } = paintOf(node);
  const attributes = { type: "button", "data-id": node.id, style: `background:${fill};border-color:${stroke}` };
  return html("button", attributes, [printable(node.name)]);
}

/** The page folds or unfolds the group of any clicked element that has `data-group`. */
function groupLink({ id, path }: Group, label = path): HTMLElement {
  return html("button", { type: "button", class: "group", "data-group": id }, [printable(label)]);
}

function hiding(node: DiagramNode, sight: Sight): Child[] {
  return [hideBox(node, sight, "Hide"), link(node), text("small", counted(countUsers(node), "user"))];
}

function hideBox(node: DiagramNode, sight: Sight, label: string): HTMLElement {
  const box = html("input", { type: "checkbox", "data-hide": node.id, ...(sight.hidden.has(node) && { checked: "" }) });
  return html("label", {}, [box, ` ${label}`]);
}

function fault({ nodes }: Diagram, error: GraphError): HTMLElement {
  return html("div", { class: `fault ${error.severity}` }, [
    text("p", headlineOf(error)),
    ...[placeOf(error), ...error.details].map((line) => text("small", line)),
    ...[...new Set(error.providers)].flatMap((id) => nodes[id] ?? []).map(link),
  ]);
}

/** A titled list that grows a page at a time, or nothing where there are no items. */
function section<T>(title: string, items: readonly T[], row: (item: T) => Child[]): Child[] {
  if (items.length === 0) return [];
  const list = html("ul", { "aria-label": title });
  const more = html("button", { type: "button" }, ["Show more"]);
  function grow(): void {
    const shown = list.childElementCount;
    list.append(...items.slice(shown, shown + pageSize).map((item) => html("li", {}, row(item))));
    more.hidden = list.childElementCount === items.length;
  }
  grow();
  more.addEventListener("click", grow);
  return [text("h3", `${title} (${items.length})`), list, more];
}
