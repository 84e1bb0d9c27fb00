// The graph with the exact place of each need and provider, for an editor to point at.
import type { GraphNeed, WiringGraph } from "../../../runtime/graph.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import { ruleOf } from "../../rule-words.js";
import { membersOf, type Need } from "../data/needs.js";
import { type Consumer, isNode, type Node } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import type { Wiring } from "../wiring.js";

export interface ProviderSite {
  readonly name: string;
  readonly lifetime: string;
  /** Its declaration, or its entry if it has no other. */
  readonly place: Place;
  readonly entry?: Place | undefined;
  /** For a decorator. */
  readonly wraps?: ProviderSite | undefined;
}

export interface NeedSite {
  readonly container: string;
  /** Such as `Signup(mailer)`. */
  readonly step: string;
  /** That of the parameter, or of the member of a deps object. */
  readonly name: string;
  readonly place: Place;
  /** For a member of a deps object: the parameter. */
  readonly within?: Place | undefined;
  readonly providers: readonly ProviderSite[];
  /** How it was matched, in words. */
  readonly why: string;
}

/** `graph` is the wiring's public graph. */
export function sitesOf({ nodes, scopes }: Wiring, graph: WiringGraph): NeedSite[] {
  const providers = new Map<Node, ProviderSite>();
  const providerOf = (node: Node): ProviderSite => {
    const { source, provider, lifetime, owner, wraps } = node;
    const site = providers.get(node) ?? {
      name: source.label,
      lifetime: owner.parent ? `${lifetime} in ${owner.name}` : lifetime,
      place: source.place,
      entry: provider?.discovered ? undefined : provider?.place,
      wraps: wraps && providerOf(wraps.node),
    };
    providers.set(node, site);
    return site;
  };
  const needsOf = (consumer: Consumer, needs: readonly GraphNeed[] = []) =>
    needs.flatMap((need): NeedSite[] => {
      const [outer, ...members] = slotsNamed(need.name, isNode(consumer) ? consumer.source.needs : consumer.roots);
      const slot = members.at(-1) ?? outer;
      if (!slot) return [];
      return [
        {
          container: graph.container,
          step: describeNeed(consumer, slot),
          name: slot.name,
          place: slot.place,
          within: slot === outer ? undefined : outer?.place,
          providers: need.providers.flatMap((id) => nodes[id] ?? []).map(providerOf),
          why: ruleOf(graph, need),
        },
      ];
    });
  return [
    ...scopes.flatMap((scope) => needsOf(scope, graph.scopes[scope.id]?.roots)),
    ...nodes.flatMap((node) => needsOf(node, graph.providers[node.index]?.needs)),
  ];
}

/** The parameter and the members that a name such as `deps.clock` leads through. */
function slotsNamed(name: string, needs: readonly Need[]): Need[] {
  for (const need of needs) {
    if (need.name === name) return [need];
    const inner = name.startsWith(`${need.name}.`) ? slotsNamed(name.slice(need.name.length + 1), membersOf(need)) : [];
    if (inner.length > 0) return [need, ...inner];
  }
  return [];
}
