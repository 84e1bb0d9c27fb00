import type * as TS from "typescript";
import { shown } from "../../project/paths.js";
import { ProjectError } from "../../project/failures.js";
import { placeOf } from "./source/codebase.js";

export interface Candidate {
  readonly name: string;
  readonly node: TS.Node;
}

/** The old container that `--container` names, by its name or its file, or else the only one. */
export function chooseContainer<T extends Candidate>(
  candidates: readonly T[],
  wanted: string | undefined,
): T | undefined {
  const fileOf = ({ node }: T) => shown(node.getSourceFile().fileName);
  const fitting = candidates.filter((each) => [undefined, each.name, fileOf(each)].includes(wanted));
  if (fitting.length === 1 || (fitting.length === 0 && wanted === undefined)) return fitting[0];
  const list = candidates.map((each) => `\n  ${each.name} (${fileOf(each)}:${placeOf(each.node).line})`).join("");
  if (fitting.length > 1)
    throw new ProjectError(
      `There are ${fitting.length} containers. Choose one with --container, by its name or its file:${list}`,
    );
  throw new ProjectError(
    `There is no old container called ${wanted}. ${list ? `There are:${list}` : "Leave --container out."}`,
  );
}
