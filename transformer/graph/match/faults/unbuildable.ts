import { type Diagnostic, text } from "../../../diagnostics/diagnostic.js";
import type { Node } from "../../data/nodes.js";
import { pathTo } from "../../data/paths.js";
import { silently } from "../../fixes/changes.js";
import { usingMakers } from "../../fixes/makers.js";
import type { Levels } from "../../lower/levels.js";

/** Why a source cannot be built, with what the reader could not know: the path to it, and where its maker would go. */
export function faultOfSource(fault: Diagnostic, node: Node, levels: Levels): Diagnostic {
  const makers = usingMakers(node, { levels, visible: levels.seenBy(node.home, node.owner) });
  return { ...fault, path: pathTo(node), fix: text`${fault.fix}${silently(makers.flat())}` };
}
