import type { Fault } from "../../read/inventory.js";
import { type Audited, failure, type Finding } from "../finding.js";
import { usesIn } from "../uses.js";

/** What only a library's own rules refuse. Its reader has the words, and this adds the path. */
export function checkRefusals({ inventory, reach, sources }: Audited): Finding[] {
  const diagnosticOf = ({ code, place, message, fix, edits, condition }: Fault, path: string[], doubt?: string) => ({
    code,
    place: sources.span(place),
    // DI305 is otherwise a warning.
    isRefused: true,
    ...failure([message], condition ?? doubt),
    path,
    fix: [fix],
    ...(edits?.length ? { fixes: [{ title: [fix], edits }] } : {}),
  });
  const ofNeeds = usesIn(inventory).flatMap((use) => {
    const { need, consumer } = use;
    if (need.gets.kind !== "refused") return [];
    const diagnostic = diagnosticOf(need.gets.fault, reach.pathTo(use), reach.doubtAbout(use));
    return [{ diagnostic, providers: consumer ? [consumer] : [] }];
  });
  const others = inventory.faults.map((fault) => ({
    diagnostic: diagnosticOf(fault, reach.pathToModule(fault.module)),
    providers: [],
  }));
  return [...ofNeeds, ...others];
}
