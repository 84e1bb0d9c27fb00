// The stages, end to end: Program -> declarations -> wiring graph -> plan -> text. Nothing here writes a file.
import { posix } from "node:path";
import type { WiringGraph } from "../runtime/graph.js";
import {
  type Diagnostic,
  distinct,
  type Fix,
  identityOf,
  isError,
  isGuess,
  type Place,
} from "./diagnostics/diagnostic.js";
import { distinctBy } from "./distinct-by.js";
import { emitFile } from "./emit/file.js";
import { type RuntimeSource, runtimeSpecifier } from "./emit/module.js";
import { generatedPathOf } from "./generated-file.js";
import { isDisposable } from "./graph/data/nodes.js";
import { toPublicGraph } from "./graph/public/public-graph.js";
import { type NeedSite, sitesOf } from "./graph/public/sites.js";
import { checkTogether, wire } from "./graph/wire.js";
import type { Wiring } from "./graph/wiring.js";
import type { Compiler, CompilerInput } from "./read/compiler.js";
import { fixesOf } from "./read/editing/fixes.js";
import { type Key, keysAt } from "./read/editing/keys.js";
import { isNodeModuleKind } from "./read/module-kind.js";
import { Project } from "./read/project.js";
import { Reader } from "./read/reader.js";
import { readRuntimeSource } from "./read/runtime-source.js";
import { readContainer } from "./read/spec/container.js";
import { findSpecs, importsMarkers } from "./read/spec/find-specs.js";
import { SpecLinker } from "./read/writing/linker.js";

export interface GenerateOptions {
  /** Inline the runtime instead of importing it. */
  readonly standalone?: boolean | undefined;
  /** Report each construction and disposal with its time. */
  readonly trace?: boolean | undefined;
}

export interface GeneratedFile {
  readonly path: string;
  readonly text: string;
}

export interface Generation {
  /** The paths of the spec files. */
  readonly specs: readonly string[];
  /** One per spec, or none at all if there is an error. */
  readonly files: readonly GeneratedFile[];
  readonly diagnostics: readonly Diagnostic[];
  /** Set if there is no spec though a file imports "di-gen": the package is probably not installed. */
  readonly unresolvedIn: string | undefined;
  /** The graph of each container, or of those of one spec, broken or not, with paths relative to the tsconfig. */
  graphs(spec?: string): WiringGraph[];
  /** The fixes of one of `diagnostics` that can be spelled out. */
  readonly fixesOf: (diagnostic: Diagnostic) => Fix[];
}

/** What an editor asks beside that. */
export interface Insight {
  /** The name of each container. */
  readonly containers: readonly Place[];
  readonly sites: () => NeedSite[];
  readonly keysAt: (file: string, offset: number) => Key[];
}

/** What an unreadable entry might have settled. */
const inconclusive = ["DI001", "DI003", "DI004", "DI102", "DI104"];

export function generate(
  input: CompilerInput,
  { standalone = false, trace = false }: GenerateOptions = {},
): Generation & Insight {
  const project = new Project(input);
  const { compiler } = project;
  const found = findSpecs(project);

  const specs = [...found.byFile].map(([file, containers]) => {
    const reader = new Reader(project, file, standalone);
    const wirings = containers.map(({ name, at, chain }) => {
      const { spec, faults, isPartial } = readContainer(reader, name, at, chain);
      const wiring = wire(spec, reader.catalog);
      const findings = wiring.findings.filter(
        ({ diagnostic }) => !isPartial || !(inconclusive.includes(diagnostic.code) || isGuess(diagnostic)),
      );
      return { ...wiring, findings: [...faults.map((diagnostic) => ({ diagnostic, nodes: [] })), ...findings] };
    });
    return { path: compiler.pathOf(file), wirings, linker: new SpecLinker(reader.importer, wirings) };
  });
  const wirings = specs.flatMap((spec) => spec.wirings);
  checkTogether(wirings);

  const findingsOf = (each: typeof wirings) =>
    each.flatMap(({ findings }) => findings.map(({ diagnostic }) => diagnostic));
  const wholeRuntime = standalone ? readRuntimeSource(compiler.ts, runtimeSpecifier, { withErrors: true }) : undefined;
  // A sound spec is emitted even if another is not: what it cannot import only shows here.
  const emitted = specs
    .filter((spec) => !findingsOf(spec.wirings).some(isError))
    .map(({ path, wirings, linker }) => ({
      path: generatedPathOf(path),
      ...emitFile(wirings, {
        folder: posix.dirname(path),
        trace,
        standalone,
        linker,
        inlined: wholeRuntime ?? runtimeForBare(compiler, wirings) ?? runtimeForEs5(compiler, wirings),
      }),
    }));
  const diagnostics = distinct([...found.faults, ...findingsOnce(wirings), ...emitted.flatMap((file) => file.faults)]);

  const importer =
    specs.length === 0 && !compiler.program.getSourceFiles().some((file) => compiler.isRuntimeFile(file))
      ? project.files.find((file) => importsMarkers(project, file))
      : undefined;
  return {
    specs: specs.map(({ path }) => path),
    files: diagnostics.some(isError) ? [] : emitted.map(({ path, text }) => ({ path, text })),
    diagnostics,
    unresolvedIn: importer && compiler.pathOf(importer),
    graphs: (spec) =>
      specs
        .filter(({ path }) => (spec ?? path) === path)
        .flatMap((each) => each.wirings)
        .map((wiring) => toPublicGraph(wiring, { base: compiler.root, detailed: true })),
    fixesOf: (diagnostic) => fixesOf(project, diagnostic),
    containers: wirings.map(({ spec }) => spec.place),
    sites: () =>
      wirings.flatMap((wiring) => sitesOf(wiring, toPublicGraph(wiring, { base: compiler.root, detailed: false }))),
    keysAt: (file, offset) => keysAt(project, file, offset),
  };
}

/** What little a file of simple bare containers needs of the runtime is written into it. */
function runtimeForBare({ ts }: Compiler, wirings: readonly Wiring[]): RuntimeSource | undefined {
  const isSimple = ({ levels, scopes, hooks, nodes, spec }: Wiring) =>
    levels.isBare && !spec.testing && scopes.length === 1 && hooks.length === 0 && !nodes.some(isDisposable);
  return wirings.every(isSimple) ? readRuntimeSource(ts, runtimeSpecifier, { withErrors: true }) : undefined;
}

/** A scope's class extends one of the runtime's, and a class that is compiled to ES5 cannot extend a native one. */
function runtimeForEs5({ ts, program }: Compiler, wirings: readonly Wiring[]): RuntimeSource | undefined {
  const { target, module } = program.getCompilerOptions();
  const defaultsToEs5 = Number.parseInt(ts.versionMajorMinor) < 6 && !isNodeModuleKind(ts, module);
  const isEs5 = target === undefined ? defaultsToEs5 : target < ts.ScriptTarget.ES2015;
  const hasScopes = wirings.some(({ scopes }) => scopes.length > 1);
  return isEs5 && hasScopes ? readRuntimeSource(ts, runtimeSpecifier, { withErrors: false }) : undefined;
}

/** Containers that are derived from one another share their faults, which differ only in the container's name. */
function findingsOnce(wirings: readonly Wiring[]): Diagnostic[] {
  const found = wirings.flatMap(({ spec, findings }) => {
    const name = new RegExp(`(?<![\\p{ID_Continue}$])${spec.name.replaceAll("$", "\\$")}(?![\\p{ID_Continue}$])`, "gu");
    return findings.map(({ diagnostic }) => {
      const message = diagnostic.message.map((word) => (typeof word === "string" ? word.replace(name, "") : word));
      return { diagnostic, identity: identityOf({ ...diagnostic, message }) };
    });
  });
  // A guess that one container refuses is an error, whatever the others make of it.
  found.sort((a, b) => Number(isError(b.diagnostic)) - Number(isError(a.diagnostic)));
  return distinctBy(found, ({ identity }) => identity).map(({ diagnostic }) => diagnostic);
}
