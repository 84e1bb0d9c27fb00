// `migrate --write` for Inversify, tsyringe and awilix: the spec, a bridge with the old calls, and the edits.
import type * as TS from "typescript";
import { distinctBy } from "../../../distinct-by.js";
import type { Linker } from "../../../graph/data/linking.js";
import { groupBy } from "../../../group-by.js";
import { isError } from "../../../index.js";
import { ts } from "../../../project/compiler.js";
import { isBefore } from "../../../project/config/manifest.js";
import { ProjectError } from "../../../project/failures.js";
import { shown } from "../../../project/paths.js";
import { insertion } from "../../../read/editing/text-edits.js";
import { type Edit, generatedPathOf } from "../../../results.js";
import { needsOf, type Note, type OldProvider } from "../../read/old-graph.js";
import { placeOf } from "../../read/source/codebase.js";
import type { Draft, Migration } from "../migration.js";
import { linkerFor } from "../spec/imports.js";
import { type Changes, signature, type Switch } from "../write/changes.js";
import { without } from "../write/edits.js";
import type { Style } from "../write/style.js";
import { type Attempt, Attempts } from "./attempt.js";
import { type Connection, connectionsOfFetchers, editsFor, nodeOf } from "./connections.js";
import type { Dialect } from "./dialect.js";
import type { Facts } from "./facts.js";
import { importEdits, needsMetadata, polyfillImports } from "./library.js";
import { carryRemarks } from "./remarks.js";
import { isLink } from "./sites.js";
import { type Surroundings, surroundingsOf } from "./surroundings.js";
import { bridgeText, connect, tableText } from "./table.js";

/** Each round leaves out all that di-gen objects to, so only a long chain of faults takes many. */
const maxRounds = 8;

export function switchWith(dialect: Dialect): Switch {
  return (migration, specFile) => new Switching(dialect, surroundingsOf(migration, dialect), specFile).changes();
}

class Switching {
  private readonly migration: Migration;
  private readonly facts: Facts;
  private readonly style: Style;
  private readonly attempts: Attempts;
  private readonly bridgeFile: string;
  private readonly tableFile: string;
  /** The names that new files would import from the library, and take from the bridge instead. */
  private readonly borrowed = new Set<string>();

  constructor(
    private readonly dialect: Dialect,
    private readonly surroundings: Surroundings,
    private readonly specFile: string,
  ) {
    ({ migration: this.migration, facts: this.facts } = surroundings);
    const beside = (name: string) => specFile.replace(/(\.container)?(\.[cm]?ts)$/, `.${name}$2`);
    [this.bridgeFile, this.tableFile] = [beside("bridge"), beside("tokens")];
    this.style = this.facts.style;
    this.attempts = new Attempts(this.facts, this.style.exportOf(this.bridgeFile, "Bridge", true));
    const node = this.facts.survey.specifiers[0]!;
    this.attempts.keepLibrary(
      surroundings.scripts.map((path) => ({ node, why: `${shown(path)} uses it too, and is not TypeScript.` })),
    );
  }

  changes(): Changes {
    const { migration, facts, attempts, style, dialect } = this;
    const { attempt, draft, bridge } = this.settled();
    const { moved, removals } = attempt;
    const kept = [...attempts.lessons.kept].map(([registration, why]) => {
      const [node = registration.node] = facts.sites.of(registration);
      const place = placeOf(isLink(node) ? node.expression.name : node);
      return { place, text: `${registration.token.label} stays, because ${why}.` };
    });
    if (moved.rows.length === 0) {
      const reasons = kept
        .slice(0, 10)
        .map(({ place, text }) => `\n  ${shown(place.file)}:${place.line}:${place.column}: ${text}`);
      throw new ProjectError(
        `Nothing in this container can move into a spec, so nothing was written.${reasons.join("")}`,
      );
    }
    const table = tableText(dialect, moved, {
      linker: this.linkerOf(this.tableFile),
      fromBridge: (name, typeOnly) => style.exportOf(this.bridgeFile, name, typeOnly),
      create: style.exportOf(generatedPathOf(this.specFile), `create${draft.outcome.graph.container}`),
      rootNames: draft.rootNames,
    });
    const added = [...draft.files, { path: this.bridgeFile, text: bridge }, { path: this.tableFile, text: table }];
    const removed = removals
      .emptyFiles(new Set(attempt.connections.map((each) => nodeOf(each).getSourceFile())))
      .map(({ fileName }) => fileName);
    const edits = [...this.connectionEdits(attempt), ...removals.edits(), ...this.libraryEdits(attempt)];
    const { title, package: library } = migration.library;
    const stays = attempts.lessons.keepsLibrary;
    // The functions that read the bridge are no providers of the app's, and what they give is an input's.
    const isOwn = (provider: OldProvider) => moved.origins.has(provider) || !!provider.isPrivate;
    const verdicts = new Map(
      [...draft.outcome.verdicts].map(([need, verdict]) => [
        need,
        verdict === "equal" && !need.providers.every(isOwn) ? "input" : verdict,
      ]),
    );
    const total = facts.registrations.length;
    const summary = [
      `Registrations: ${total - kept.length} moved into the spec, ${kept.length} still made by the app.`,
      stays
        ? `${title} stays, and hands out what the spec builds.`
        : `Nothing imports ${library} any longer, so you can uninstall it.`,
    ];
    const obstacles = distinctBy(attempts.obstacles, ({ why }) => why).map(({ node, why }) => ({
      place: placeOf(node),
      text: why,
    }));
    return {
      outcome: { ...draft.outcome, verdicts },
      part: { graph: { ...moved.graph, providers: moved.graph.providers.filter(isOwn) }, summary: summary.join("\n") },
      config: migration.config,
      files: added.map(({ path, text }) => ({ path, text: style.formatted(text) })),
      removed,
      edits: this.surroundings.onDisk(edits.filter(({ file }) => !removed.includes(file))),
      sections: [
        { heading: `Why ${title} stays`, notes: obstacles },
        { heading: "Still registered by the app", notes: distinctBy(kept, (each) => JSON.stringify(each)) },
        { heading: "Not read, so the spec reads every token through the bridge", notes: this.openings() },
      ],
      ...(!stays && { otherwise: (errors: readonly Note[]) => this.keepingLibrary(errors) }),
    };
  }

  /** The app may rely on types of the library that a bridge lacks. */
  private keepingLibrary([first]: readonly Note[]): Changes {
    const { specifiers } = this.facts.survey;
    const node = specifiers.find((each) => each.getSourceFile().fileName === first?.place.file) ?? specifiers[0]!;
    const where = first ? `${shown(first.place.file)} would get ${first.text}` : "";
    this.attempts.keepLibrary([{ node, why: `With a bridge in its place, ${where}` }]);
    return this.changes();
  }

  private linkerOf(file: string): Linker {
    const linker = linkerFor(this.migration.importer, file);
    const settle: Linker["settle"] = (part) => {
      const home = /^(@[^/]+\/)?[^/]+/.exec(part.specifier)![0];
      if (this.attempts.lessons.keepsLibrary || !this.dialect.packages.test(home)) return linker.settle(part);
      this.borrowed.add(part.name);
      return { ...part, specifier: this.style.specifier(file, this.bridgeFile) };
    };
    return { ...linker, settle };
  }

  private openings(): Note[] {
    return this.facts.reading.unreadSoFar
      .filter(({ reach }) => reach === "anything")
      .map(({ place, text }) => ({ place, text }));
  }

  /** Whatever di-gen would wire otherwise, or not at all, stays with the app. */
  private settled(): { attempt: Attempt; draft: Draft; bridge: string } {
    const { migration, attempts, facts } = this;
    for (let round = 1; ; round++) {
      const attempt = attempts.next();
      const { moved } = attempt;
      carryRemarks(facts, attempt);
      const [bridge, borrowed] = [this.bridgeFor(attempt), this.borrowed.size];
      migration.assume({ path: this.bridgeFile, text: bridge });
      const draft = migration.draft(this.specFile, moved.graph, {
        heading: `The app's wiring. ${signature} wrote it from the ${migration.library.title} container, and it is yours to edit.`,
        polyfills: [],
        linker: this.linkerOf(this.specFile),
        moduleFile: (name) => this.style.moduleFile(this.specFile, name, (path) => this.linkerOf(path)),
      });
      if (this.borrowed.size > borrowed) continue;
      const { graph, origins, verdicts, diagnostics } = draft.outcome;
      const refused = graph.errors.filter(({ code }) =>
        diagnostics.some((each) => isError(each) && each.code === code),
      );
      const faulty = refused.flatMap(({ code, providers }) =>
        providers
          .flatMap((id) => origins.get(id) ?? [])
          .filter((each) => moved.origins.has(each))
          .slice(0, 1)
          .map((provider) => ({ provider, why: `di-gen would refuse it with ${code}` })),
      );
      const astray = new Set(needsOf(moved.graph).filter((need) => verdicts.get(need) === "different"));
      const differing = [
        ...moved.graph.providers.filter(({ needs }) => needs.some((need) => astray.has(need))),
        ...moved.graph.roots.filter((root) => astray.has(root)).flatMap(({ providers }) => providers),
      ].map((provider) => ({ provider, why: "di-gen would wire it otherwise" }));
      const left = (faulty.length > 0 ? faulty : differing).filter(
        ({ provider, why }) => round < maxRounds && attempts.leave(moved, provider, why),
      );
      if (left.length === 0) return { attempt, draft, bridge };
    }
  }

  private bridgeFor({ moved, removals }: Attempt): string {
    const { survey } = this.facts;
    const { keepsLibrary } = this.attempts.lessons;
    const used = new Set<string>([
      ...moved.features,
      ...this.borrowed,
      ...survey.uses.filter(({ node }) => !removals.has(node)).map(({ name }) => name),
    ]);
    if (isBefore(survey.codebase.versionOf(survey.library) ?? "99", this.dialect.firstNewVersion)) used.add("#old");
    if (keepsLibrary)
      for (const name of ["dispose", "snapshot", "restore", "unbindAll", "unbindAllSync", "unbindAllAsync"])
        used.delete(name);
    if (used.has("dispose")) used.add("#dispose");
    // Inversify loads the polyfill by itself from version 6.1 on.
    const reliesOnLibrary = !keepsLibrary && survey.library === "inversify" && needsMetadata(survey, removals);
    const isInstalled = survey.codebase.program
      .getSourceFiles()
      .some(({ fileName }) => fileName.includes("/reflect-metadata/"));
    const polyfills =
      reliesOnLibrary && isInstalled && polyfillImports(survey).length === 0 ? ["reflect-metadata"] : [];
    return bridgeText(this.dialect, { library: survey.library, keepsLibrary, used, polyfills });
  }

  private connectionEdits({ connections, served, moved, removals }: Attempt): Edit[] {
    const { facts, style, dialect } = this;
    const { survey } = facts;
    const all: Connection[] = [...connections];
    if (!dialect.creates) {
      const homes = moved.graph.providers.map(
        ({ source }) => (source.kind === "inline" ? source.wraps : "file" in source ? source : undefined)?.file,
      );
      const loadedBySpec = new Set(
        survey.files.filter(({ fileName }) => homes.includes(fileName)).flatMap((file) => [...survey.loadedBy(file)]),
      );
      const calls = survey.callsOf(dialect.fetches).filter(({ node }) => !removals.hasCall(node));
      // A framework that is handed the container may fetch any class.
      const handedOver = survey.uses.filter(
        ({ name, node }) => name === "container" && !ts.isPropertyAccessExpression(node.parent) && !removals.has(node),
      );
      const fetches = [...calls, ...handedOver.map(({ node }) => ({ node, tokens: undefined }))];
      all.push(...connectionsOfFetchers(facts, connections, { served, fetches, loadedBySpec }));
      const resets = this.attempts.lessons.keepsLibrary ? survey.uses.filter(({ name }) => name === "reset") : [];
      all.push(
        ...resets
          .map(({ node }) => node.parent.parent.parent)
          .filter(ts.isExpressionStatement)
          .map((after) => ({ after })),
      );
    }
    return [...groupBy(all, (each) => nodeOf(each).getSourceFile())].flatMap(([file, own]) => {
      const name = new RegExp(`\\b${connect}\\b`).test(file.text) ? `${connect}Again` : connect;
      const statement = style.importStatement(file, name === connect ? name : `${connect} as ${name}`, this.tableFile);
      return [
        importAfterOthers(file, statement, own),
        ...own.flatMap((each) => editsFor(each, name, style.endIn(file))),
      ];
    });
  }

  private libraryEdits({ removals }: Attempt): Edit[] {
    const { survey } = this.facts;
    if (this.attempts.lessons.keepsLibrary) return [];
    return [
      ...importEdits(survey, removals, (file) => this.style.specifier(file.fileName, this.bridgeFile)),
      ...(needsMetadata(survey, removals) ? [] : polyfillImports(survey).map(({ parent }) => without(parent))),
    ];
  }
}

/** So that the files which were loaded before still are. */
function importAfterOthers(file: TS.SourceFile, statement: string, connections: readonly Connection[]): Edit {
  const imports = file.statements.filter(ts.isImportDeclaration);
  const first = Math.min(...connections.map((each) => nodeOf(each).end));
  const last = imports.findLast(({ end }) => end <= first) ?? imports[0];
  if (!last) return insertion(file, file.statements[0]!.getStart(file, true), `${statement}\n`);
  const [rest = "", lineBreak] = /^[ \t]*(?:\/\/[^\r\n]*)?(\r\n|\r|\n)?/.exec(file.text.slice(last.end)) ?? [];
  return insertion(file, last.end + rest.length, lineBreak ? `${statement}\n` : `\n${statement}\n`);
}
