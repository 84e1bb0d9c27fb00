import { isDisposable, type Node, type Scope } from "../data/nodes.js";
import type { Wiring } from "../wiring.js";
import { type LoanPlan, planLoans } from "./loans.js";
import { type OrderRow, planReleaseOrder } from "./release-order.js";

export interface DisposalPlan extends LoanPlan {
  /** The owners that build something to release. */
  readonly owners: ReadonlySet<Scope>;
  /** The nodes that have a row in the order of release. The others are released newest first. */
  readonly rowOf: ReadonlyMap<Node, OrderRow>;
}

export function planDisposal(wiring: Wiring, isBuiltInOrder: (node: Node) => boolean): DisposalPlan {
  const rows = planReleaseOrder(wiring.nodes, isBuiltInOrder);
  return {
    owners: new Set(wiring.nodes.filter(isDisposable).map((node) => node.owner)),
    rowOf: new Map(rows.flatMap((row) => row.members.map((node) => [node, row]))),
    ...planLoans(wiring),
  };
}
