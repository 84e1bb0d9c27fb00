// One project on its way from an old container to a spec.
import { posix } from "node:path";
import type { WiringGraph } from "../../../runtime/graph.js";
import { type Diagnostic, generate, isNodeModuleKind } from "../../index.js";
import { ts } from "../../project/compiler.js";
import type { Config } from "../../project/config/tsconfig.js";
import { Disk } from "../../project/disk.js";
import { loadProject, type ParsedFiles } from "../../project/load/load.js";
import { shown } from "../../project/paths.js";
import { ProjectError } from "../../project/failures.js";
import { compare, type Comparison } from "./check/compare.js";
import { Written } from "./check/written.js";
import type { OldGraph } from "../read/old-graph.js";
import type { Library } from "../read/detect.js";
import { findApp } from "../read/find-app.js";
import { type Codebase, importsIn } from "../read/source/codebase.js";
import { type Allowance, specText, type SpecOptions } from "./spec/file.js";
import { planSpec, type Settled } from "./spec/plan.js";

export interface Outcome extends Comparison {
  readonly graph: WiringGraph;
  readonly diagnostics: readonly Diagnostic[];
}

/** Each round settles all that the generator objects to, and may uncover what lay behind it. */
const maxRounds = 6;

const signature = "di-gen migrate --check";

export class Migration {
  readonly library: Library;
  readonly old: OldGraph;
  private readonly config: Config;
  private readonly codebase: Codebase;
  private readonly parsed: ParsedFiles = new Map();
  private readonly loading = { disk: new Disk(), programs: new Map() };

  constructor(tsconfig: string, from: string | undefined, container: string | undefined) {
    const app = findApp({ tsconfig, from, parsed: this.parsed, loading: this.loading }, (library, reading) => {
      const old = library.read(reading, container);
      return old && old.providers.length + old.notes.length + old.unread.length > 0 ? old : undefined;
    });
    [this.config, this.codebase, this.library, this.old] = [app.config, app.codebase, app.library, app.container];
  }

  get tsconfig(): string {
    return this.config.path;
  }

  /** In the folder that holds the project's sources. */
  get defaultFile(): string {
    const { root, ownFiles } = this.codebase;
    const hasSources = ownFiles.some(({ fileName }) => fileName.startsWith(`${root}/src/`));
    const folders = ownFiles
      .map(({ fileName }) => posix.dirname(fileName))
      .sort((one, other) => one.length - other.length);
    return `${hasSources ? `${root}/src` : (folders[0] ?? root)}/app.container.ts`;
  }

  /** Writes the least that should do, asks the generator what it makes of that, and says more where the result differs. */
  draft(file: string): { text: string; outcome: Outcome } {
    const settled: Settled = { bound: new Set(), listed: new Set() };
    const allowances: Allowance[] = [];
    for (let round = 1; ; round++) {
      const text = specText(this.old, planSpec(this.old, settled), { ...this.styleOf(file), allowances });
      this.loading.disk.assume(file, text);
      const outcome = this.check(file);
      const size = () => settled.bound.size + settled.listed.size + allowances.length;
      const before = size();
      if (round < maxRounds) settle(outcome, settled, allowances);
      if (size() === before) return { text, outcome };
    }
  }

  /** Compares the first container of this spec, or else of the only one that there is. */
  check(spec: string | undefined): Outcome {
    const { config, loading } = this;
    const fileNames = [...new Set([...config.fileNames, ...(spec === undefined ? [] : [spec])])];
    const input = loadProject({ ...config, fileNames }, this.parsed, loading);
    const generation = generate(input);
    if (generation.unresolvedIn !== undefined)
      throw new ProjectError(
        `"di-gen" does not resolve from ${shown(generation.unresolvedIn)}. Install it in this project first.`,
      );
    const { specs } = generation;
    const signed = specs.filter((path) => loading.disk.text(path)?.includes(signature));
    const [file, other] =
      spec === undefined ? (signed.length > 0 ? signed : specs) : specs.filter((path) => path === spec);
    if (other !== undefined)
      throw new ProjectError(
        `There are several specs: ${specs.map((path) => shown(path)).join(", ")}. Name one with --out.`,
      );
    if (file === undefined)
      throw new ProjectError(`There is no spec in ${shown(spec ?? config.path)}. Run di-gen migrate to write one.`);

    const graph = generation.graphs(file)[0]!;
    const isOthers = ({ place }: Diagnostic) => place.file !== file && specs.includes(place.file);
    const diagnostics = generation.diagnostics.filter((each) => !isOthers(each));
    return { ...compare(this.old, graph, new Written(input.program, input.root), input.root), graph, diagnostics };
  }

  private styleOf(file: string): Omit<SpecOptions, "allowances"> {
    const { ownFiles, program } = this.codebase;
    const specifiers = importsIn(ownFiles).map(({ text }) => text);
    const uses = (ending: string) => specifiers.some((each) => each.startsWith(".") && each.endsWith(ending));
    const { module = ts.ModuleKind.None } = program.getCompilerOptions();
    const isNodeEsm =
      isNodeModuleKind(ts, module) && ownFiles.some((each) => each.impliedNodeFormat === ts.ModuleKind.ESNext);
    return {
      file,
      extension: uses(".ts") ? ".ts" : uses(".js") || isNodeEsm ? ".js" : "",
      heading: `The wiring of the ${this.library.title} container. \`${signature}\` shows whether the two still agree.`,
      polyfills: [...new Set(specifiers.filter((each) => /^(reflect-metadata|@abraham\/reflection)$/.test(each)))],
    };
  }
}

/** Binds each need that went astray or was guessed at. A guess that stays is allowed, as the result is the old one. */
function settle({ differences, graph, origins }: Outcome, { bound, listed }: Settled, allowances: Allowance[]): void {
  const known = new Set([...bound, ...listed]);
  for (const { need, provider } of differences) {
    if (need) bound.add(need);
    for (const each of need?.providers ?? (provider ? [provider] : [])) listed.add(each);
  }
  for (const { code, guess, need: name, providers } of graph.errors) {
    const provider = origins.get(providers[0] ?? -1);
    const need = provider?.needs.find((each) => each.name === name);
    // Listing a class also says how it is imported.
    if (!guess && code !== "DI102" && code !== "DI006") continue;
    if (need && !known.has(need) && code !== "DI206") bound.add(need);
    else if (provider && !known.has(provider) && (code === "DI206" || !guess))
      for (const each of providers) listed.add(origins.get(each) ?? provider);
    else if (guess && !differences.some((each) => each.need && each.need === need)) {
      const source =
        provider?.source.kind === "class" || provider?.source.kind === "function" ? provider.source : undefined;
      if (!allowances.some((each) => each.code === code && each.source?.name === source?.name))
        allowances.push({ code, source });
    }
  }
}
