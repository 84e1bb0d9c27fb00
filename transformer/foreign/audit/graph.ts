// An audited app as the graph that `di-gen graph` and `di-gen why` show. Its modules are the groups.
import type { GraphError, GraphNeed, GraphProvider, WiringGraph } from "../../../runtime/graph.js";
import { severityOf } from "../../diagnostics/diagnostic.js";
import { relativePath, renderDetails, renderText } from "../../diagnostics/render.js";
import type { InventoryNeed, InventoryProvider } from "../read/inventory.js";
import type { Audit } from "./audit.js";
import type { Finding } from "./finding.js";
import { givenTo, ownProvidersIn, scopedIn } from "./providers.js";

type Ids = ReadonlyMap<InventoryProvider, number>;

const kinds: Record<InventoryProvider["kind"], GraphProvider["kind"]> = {
  class: "class",
  factory: "function",
  alias: "function",
  value: "value",
  external: "input",
};

export function graphOf({ inventory, findings, root, title }: Audit): WiringGraph {
  const { name, fetches } = inventory;
  // What a package offers is shown only if something takes it.
  const shown = new Set(ownProvidersIn(inventory));
  for (const { gets } of fetches) for (const provider of gets.providers) shown.add(provider);
  for (const consumer of shown) for (const provider of givenTo(consumer)) shown.add(provider);
  const providers = [...shown];
  const ids: Ids = new Map(providers.map((provider, id) => [provider, id]));
  const perRequest = scopedIn(inventory);
  const entries = providers
    .filter(({ isEntry }) => isEntry)
    .map((entry): GraphNeed => ({ name: entry.label, type: entry.label, rule: "type", providers: [ids.get(entry)!] }));
  return {
    version: 1,
    container: name,
    from: title,
    scopes: [{ id: 0, name, roots: [...fetches.map((need) => needOf(need, ids, root)), ...entries] }],
    providers: providers.map((provider, id) => {
      const { label, token, kind, lifetime, module, place, needs, isBuiltUnasked, isEntry } = provider;
      return {
        id,
        name: label,
        ...(token && token.label !== label && { type: token.label }),
        kind: kinds[kind],
        lifetime: lifetime === "singleton" && perRequest.has(provider) ? "scoped" : lifetime,
        scope: 0,
        ...(isBuiltUnasked && !isEntry && !perRequest.has(provider) && { eager: true }),
        ...(module && { groups: [module.name] }),
        file: relativePath(root, place.file),
        line: place.line,
        column: place.column,
        needs: needs.map((need) => needOf(need, ids, root)),
      };
    }),
    errors: findings.map((finding) => errorOf(finding, ids, root)),
  };
}

function needOf({ name, token, gets, isDeferred }: InventoryNeed, ids: Ids, root: string): GraphNeed {
  return {
    name,
    type: token?.label ?? "unknown",
    ...(token?.class && { typeFile: relativePath(root, token.class.file) }),
    rule: ruleOf(gets, token?.class ? "type" : "name"),
    ...(isDeferred && { via: "thunk" }),
    ...(gets.kind === "unread" && { unread: true }),
    providers: gets.providers.map((provider) => ids.get(provider)!),
  };
}

function ruleOf(gets: InventoryNeed["gets"], byToken: GraphNeed["rule"]): GraphNeed["rule"] {
  if (gets.kind === "unread") return byToken;
  if (gets.kind !== "providers") return "missing";
  return gets.isList ? "collection" : gets.providers.length > 0 ? byToken : "optional";
}

function errorOf({ diagnostic, providers }: Finding, ids: Ids, base: string): GraphError {
  const { code, message, place } = diagnostic;
  return {
    code,
    severity: severityOf(diagnostic),
    message: renderText(message, base),
    details: renderDetails(diagnostic, base),
    file: relativePath(base, place.file),
    line: place.line,
    column: place.column,
    providers: [...new Set(providers.flatMap((provider) => ids.get(provider) ?? []))],
  };
}
