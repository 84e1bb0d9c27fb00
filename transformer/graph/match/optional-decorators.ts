// Each decorator in a `when` of its own doubles the chains that a need can get. Where there are many, each gets a switch
// instead: a node that gives the decorator on its sides, and what it would wrap on the others. That is one chain.
import { faultsIn } from "../data/code.js";
import type { Provider } from "../data/entries.js";
import type { Row } from "../data/listings.js";
import type { Need } from "../data/needs.js";
import { isWithin, type Node, type Supply } from "../data/nodes.js";
import { isEverywhere, united } from "../data/sides.js";
import type { Source } from "../data/sources.js";
import type { TypeRef } from "../data/types.js";
import { choosing } from "./choices.js";
import { isInSight, type Search } from "./search.js";
import { chainOf, typesServedBy, type Wrapping, wrappingOf } from "./wrapping.js";

/** Up to this many, a choice between whole chains is the shorter code. */
const mostWithoutSwitches = 2;

const isNeverEmpty = ({ type }: Source) => !type.orNull && !type.orUndefined;
const isOptional = ({ sides }: Row) => !isEverywhere(sides);

/**
 * The chain of all the decorators in `rows`, if it is to have switches. Consumers must share what they would have shared
 * without them, so each consumer that sees one of the node's decorators has to see all, and for one type.
 */
export function switchableChain(
  node: Node,
  asked: TypeRef,
  rows: readonly Row[],
  everyRow: readonly Row[],
  search: Search,
): Wrapping[] | undefined {
  const { catalog, levels, consumer, nodes } = search;
  if (rows.filter(isOptional).length <= mostWithoutSwitches) return undefined;
  const isSeen = (row: Row) => isInSight(row, search);
  const chain = chainOf(node, asked, rows, catalog, isSeen);
  const [first] = chain;
  if (!first || chain.filter(({ row }) => isOptional(row)).length <= mostWithoutSwitches) return undefined;

  const types = [...typesServedBy(node), asked];
  const all = everyRow.filter((row) => types.some((type) => wrappingOf(row, type, catalog)) && isSeen(row));
  const isAlike = ({ row, need, source }: Wrapping) =>
    row.level === first.row.level &&
    need.type.key === first.need.type.key &&
    isNeverEmpty(source) &&
    nodes.hindsight.keptAwayOn(row, consumer, node).length === 0 &&
    row.sides.flat().every(({ condition }) => isWithin(node.owner, condition.home.scope));
  // A switch cannot tell a hook that what it gives is a value, which is not the container's to start.
  const isStartable = "callee" in node.source.construction || levels.hooks.length === 0;
  const canBeWritten = faultsIn(catalog.spell(first.need.type, first.need.place)).length === 0;
  const isSwitchable = all.length === chain.length && chain.every(isAlike) && isNeverEmpty(node.source);
  return isSwitchable && isStartable && canBeWritten ? chain : undefined;
}

/** The decorator, behind a switch if it is not there on every side. */
export function withSwitch(decorator: Node, { row, need }: Wrapping, { nodes, catalog }: Search): Node {
  if (!isOptional(row)) return decorator;
  const type = { ...need.type, orNull: false, orUndefined: false };
  const chosen: Need = { name: "chosen", type, place: row.provider.place, shape: { kind: "plain" } };
  const source: Source = {
    open: false,
    id: `switch of ${decorator.source.id}`,
    name: decorator.source.name,
    label: `optional ${decorator.source.label}`,
    place: row.provider.place,
    type,
    inherits: decorator.source.inherits.filter((each) => catalog.declares(type, each)),
    needs: [chosen],
    construction: { kind: "switch" },
    async: false,
    neverNullish: decorator.source.neverNullish && decorator.wraps?.node.source.neverNullish === true,
    faults: [],
  };
  const { lifetime, place } = row.provider;
  const id = `switch of ${row.provider.id}`;
  const provider: Provider = { id, source, lifetime, place, as: [], byNameOnly: false, bindings: new Map() };
  return nodes.around(decorator, row, provider, source, chosen);
}

/** What the one need of a switch gets. */
export function switchedSupply(need: Need, decorator: Node, search: Search): Supply {
  const sides = united(search.nodes.rowsOf(decorator).map((row) => row.sides));
  return choosing(need, search, ({ assumed }) => {
    const node = assumed.holds(sides) ? decorator : (decorator.wraps?.node ?? decorator);
    return { kind: "node", need, node, rule: "decorated", asked: need.type };
  });
}
