// The Nest half of `migrate --write`. Nest stays, with its modules, and di-gen builds the app's own classes in them.
import { ProjectError } from "../../../project/failures.js";
import type { Code } from "../../read/code.js";
import type { HandOver, Handover } from "../../read/handover.js";
import type { Note, OldProvider } from "../../read/old-graph.js";
import { placeOf } from "../../read/source/codebase.js";
import type { Migration, Outcome } from "../migration.js";
import { linkerFor } from "../spec/imports.js";
import { type Changes, signature } from "../write/changes.js";
import { without } from "../write/edits.js";
import { Style } from "../write/style.js";
import { moduleEdits } from "./module-edits.js";
import { pathsBeside, tokensText, wiredText } from "./wiring-files.js";

const heading = `From \`${signature}\`, and yours to edit. Nest gives the inputs. \`.testing()\` lets it put in its own instances.`;

export function switchNest(migration: Migration, specFile: string): Changes {
  return new NestSwitch(migration, specFile).changes();
}

class NestSwitch {
  private readonly handOver: HandOver;
  private readonly style: Style;
  /** The classes that stay with Nest because an earlier attempt failed on them, each with the reason. */
  private readonly refused = new Map<Code, string>();
  /** The files that did not compile without their decorators. */
  private readonly decorated = new Set<string>();

  constructor(
    private readonly migration: Migration,
    private readonly specFile: string,
  ) {
    this.handOver = migration.library.handOver!(migration.reading, migration.container);
    this.style = new Style(migration);
  }

  changes(): Changes {
    const { migration, specFile, style } = this;
    const handover = this.handOver(this.refused);
    const { moved, all } = handover.count;
    if (moved === 0) throw new ProjectError(nothingToMove(handover));
    const { files, outcome } = migration.draft(specFile, handover.graph, {
      heading,
      isReplaceable: true,
      polyfills: [],
      moduleFile: (name) => style.moduleFile(specFile, name, (path) => linkerFor(migration.importer, path)),
    });
    if (this.refuse(faultsOf(handover, outcome))) return this.changes();

    const paths = pathsBeside(specFile, migration.codebase);
    const added = [
      ...files,
      { path: paths.tokens, text: tokensText(paths, migration, style, handover, outcome) },
      { path: paths.wired, text: wiredText(paths, migration.codebase, style) },
    ];
    const isKept = ({ file }: Note["place"]) => this.decorated.has(file);
    const needed = handover.spare.map(placeOf).filter(isKept);
    const summary =
      `di-gen builds ${moved} of the ${all} providers that the app's modules list, and checks their needs by type.\n` +
      "Nest still keeps their instances, finds each by its token and its module's imports, and calls their hooks.";
    const changes: Changes = {
      outcome,
      part: { graph: handover.graph, summary },
      files: added.map(({ path, text }) => ({ path, text: style.formatted(text) })),
      edits: [
        ...moduleEdits(handover, paths.wired, style),
        ...handover.spare.filter((each) => !isKept(placeOf(each))).map((each) => without(each)),
      ],
      sections: [
        { heading: "Classes that Nest still builds", notes: handover.staying },
        {
          heading: "Classes that di-gen builds, and that keep their decorators",
          notes: [
            ...handover.decorated,
            ...needed.map((place) => ({ place, text: "Its file does not compile without this one." })),
          ],
        },
      ],
      otherwise: (errors) => (this.avoid(errors, handover) ? this.changes() : changes),
    };
    return changes;
  }

  /** Leaves alone the files that have the errors: first their decorators, and then their lists. False if that is done already. */
  private avoid(errors: readonly Note[], { spare, listings }: Handover): boolean {
    const errorIn = (file: string) => errors.find(({ place }) => place.file === file);
    const { size } = this.decorated;
    for (const { file } of spare.map(placeOf)) if (errorIn(file)) this.decorated.add(file);
    const faults = [...listings].flatMap(([node, provider]) => {
      const error = errorIn(node.getSourceFile().fileName);
      return error ? [[provider, `its module would not compile (${error.text})`] as const] : [];
    });
    return this.decorated.size > size || this.refuse(new Map(faults));
  }

  /** False if all of them were refused already. */
  private refuse(faults: ReadonlyMap<OldProvider, string>): boolean {
    const { size } = this.refused;
    for (const [{ source }, reason] of faults) if (source.kind === "class") this.refused.set(source.code, reason);
    return this.refused.size > size;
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
  return `Nothing was written, since di-gen could build no class in Nest's place.${reasons.join("")}`;
}
