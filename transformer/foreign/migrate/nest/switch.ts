// The Nest half of `migrate --write`. Nest stays, with its modules, and di-gen builds the app's own classes in them.
import { ProjectError } from "../../../project/failures.js";
import type { Code } from "../../read/code.js";
import type { Handover } from "../../read/handover.js";
import type { OldProvider } from "../../read/old-graph.js";
import type { Migration, Outcome } from "../migration.js";
import type { Changes } from "../write/changes.js";
import { without } from "../write/edits.js";
import { moduleEdits, specifierBetween } from "./module-edits.js";
import { pathsBeside, tokensText, wiredText } from "./wiring-files.js";

const style = {
  heading:
    "From `di-gen migrate --write`, and yours to edit. Nest gives the inputs. `.testing()` lets it put in its own instances.",
  isReplaceable: true,
  polyfills: [],
};

export function switchNest(migration: Migration, specFile: string): Changes {
  const { library, reading, container, codebase } = migration;
  const handOver = library.handOver!(reading, container);
  const refused = new Map<Code, string>();
  for (;;) {
    const handover = handOver(refused);
    if (handover.count.moved === 0) throw new ProjectError(nothingToMove(handover));
    const { text, outcome } = migration.draft(specFile, handover.graph, style);
    const { size } = refused;
    for (const [{ source }, reason] of faultsOf(handover, outcome))
      if (source.kind === "class") refused.set(source.code, reason);
    if (refused.size > size) continue;

    const paths = pathsBeside(specFile, codebase);
    const { moved, all } = handover.count;
    const summary =
      `di-gen builds ${moved} of the ${all} providers that the app's modules list, and checks their needs by type.\n` +
      "Nest still keeps their instances, finds each by its token and its module's imports, and calls their hooks.";
    return {
      outcome,
      part: { graph: handover.graph, summary },
      files: [
        { path: specFile, text },
        { path: paths.tokens, text: tokensText(paths, migration, handover, outcome) },
        { path: paths.wired, text: wiredText(paths, codebase) },
      ],
      edits: [
        ...moduleEdits(handover, (file) => specifierBetween(file, paths.wired, paths.extension)),
        ...handover.spare.map((decorator) => without(decorator)),
      ],
      sections: [
        { heading: "Classes that Nest still builds", notes: handover.staying },
        { heading: "Classes that di-gen builds, and that keep their decorators", notes: handover.decorated },
      ],
    };
  }
}

/** The classes that the spec does not wire as Nest did. Nest can go on building them. */
function faultsOf({ graph: old }: Handover, { verdicts, graph, origins }: Outcome): Map<OldProvider, string> {
  const faults = new Map<OldProvider, string>();
  const consumersOf = (provider: OldProvider) =>
    provider.source.kind === "input"
      ? old.providers.filter(({ needs }) => needs.some((need) => need.providers.includes(provider)))
      : [provider];
  for (const { code, message, providers } of graph.errors) {
    const origin = origins.get(providers[0] ?? -1);
    for (const provider of origin ? consumersOf(origin) : [])
      faults.set(provider, `di-gen reports ${code}: ${message}`);
  }
  if (faults.size > 0) return faults;
  for (const provider of old.providers) {
    const need = provider.needs.find((each) => /^(different|unread)$/.test(verdicts.get(each) ?? ""));
    if (need) faults.set(provider, `the spec could not give it the ${need.name} that Nest gives it`);
  }
  return faults;
}

function nothingToMove({ staying }: Handover): string {
  const reasons = staying.slice(0, 10).map(({ text }) => `\n  ${text}`);
  return `There is no class that di-gen could build in Nest's place, so nothing was written.${reasons.join("")}`;
}
