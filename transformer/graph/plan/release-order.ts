// The table by which an owner releases what holds a thunk before what the thunk has built, though that is newer.
import { isDisposable, isEager, type Node } from "../data/nodes.js";
import { components } from "../data/traversal.js";

/** One node, or the nodes of a loop of thunks. No member of a loop is the dependent one, so the newest goes first. */
export interface OrderRow {
  readonly members: readonly Node[];
  /** The rows that it needs at once, and those that it can ask for later. */
  readonly needs: Set<OrderRow>;
  readonly later: Set<OrderRow>;
}

/** The rows on the ways from a disposable, through a thunk, to a disposable of the same owner that may be built late. */
export function planReleaseOrder(nodes: readonly Node[], isBuiltInOrder: (node: Node) => boolean): OrderRow[] {
  const mayBeLate = (node: Node) => isDisposable(node) && !isBuiltInOrder(node);
  if (!nodes.some(mayBeLate) || nodes.every(({ edges }) => edges.every(isEager))) return [];
  const rows = rowsOf(nodes);

  // A row is held if a disposable leads to it or is in it, and held late if a thunk lies on that way.
  const held = new Set(rows.filter(({ members }) => members.some(isDisposable)));
  const heldLate = new Set<OrderRow>();
  for (const row of rows.toReversed()) {
    if (!held.has(row)) continue;
    for (const target of [...row.needs, ...row.later]) {
      held.add(target);
      if (heldLate.has(row) || row.later.has(target)) heldLate.add(target);
    }
  }

  // The same from below: the rows that lead to what may be late, and those with a thunk on that way.
  const leading = new Set<OrderRow>();
  const leadingLate = new Set<OrderRow>();
  const kept = new Set<OrderRow>();
  for (const row of rows.filter((each) => held.has(each))) {
    const { members, needs, later } = row;
    if (members.some(mayBeLate) || [...needs, ...later].some((target) => leading.has(target))) leading.add(row);
    keepOnly(later, leading);
    if (later.size > 0 || [...needs].some((target) => leadingLate.has(target))) leadingLate.add(row);
    keepOnly(needs, heldLate.has(row) ? leading : leadingLate);
    for (const target of [...needs, ...later]) kept.add(row).add(target);
  }
  return [...kept];
}

/** Each row comes after all that it leads to. A scope closes before the owners around it, so needs of theirs are left out. */
function rowsOf(nodes: readonly Node[]): OrderRow[] {
  const edgesOf = ({ edges, owner }: Node) => edges.filter(({ to }) => to.owner === owner);
  const targetsOf = (node: Node) => edgesOf(node).map(({ to }) => to);
  const rows = components(nodes, targetsOf).map((members): OrderRow => ({
    members,
    needs: new Set(),
    later: new Set(),
  }));
  const rowOf = new Map(rows.flatMap((row) => row.members.map((node) => [node, row])));
  const loops = new Set(rows.filter((row) => row.members.flatMap(targetsOf).some((node) => rowOf.get(node) === row)));
  for (const row of rows) {
    for (const edge of row.members.flatMap(edgesOf)) {
      const target = rowOf.get(edge.to);
      if (!target || target === row) continue;
      // Every loop has a thunk in it, so a way through a loop can be taken later.
      (isEager(edge) && !loops.has(row) && !loops.has(target) ? row.needs : row.later).add(target);
    }
    for (const target of row.later) row.needs.delete(target);
  }
  return rows;
}

function keepOnly(rows: Set<OrderRow>, wanted: ReadonlySet<OrderRow>): void {
  for (const row of rows) if (!wanted.has(row)) rows.delete(row);
}
