// One project on its way from an old container to a spec.
import { posix } from "node:path";
import type { WiringGraph } from "../../../runtime/graph.js";
import { type Diagnostic, generate, type GeneratedFile } from "../../index.js";
import type { Importer } from "../../read/writing/importer.js";
import type { Config } from "../../project/config/tsconfig.js";
import { Disk } from "../../project/disk.js";
import { loadProject, type ParsedFiles } from "../../project/load/load.js";
import { shown } from "../../project/paths.js";
import { ProjectError } from "../../project/failures.js";
import { compare, type Comparison } from "./check/compare.js";
import { judge, type Judgement } from "./check/verdicts.js";
import { Written } from "./check/written.js";
import type { OldGraph, OldProvider } from "../read/old-graph.js";
import type { Library } from "../read/detect.js";
import { findApp } from "../read/find-app.js";
import { Codebase, importsIn } from "../read/source/codebase.js";
import type { Reading } from "../read/source/reading.js";
import { linkerFor } from "./spec/imports.js";
import { specText, type SpecOptions } from "./spec/file.js";
import { planSpec } from "./spec/plan.js";
import type { Plan } from "./spec/planned.js";
import { Settlement } from "./spec/settle.js";

interface Trial {
  readonly comparison: Comparison;
  readonly graph: WiringGraph;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Outcome extends Judgement, Omit<Trial, "comparison">, Pick<Comparison, "origins"> {}

export interface Draft {
  readonly text: string;
  /** The spec, and the files of its modules. */
  readonly files: readonly GeneratedFile[];
  readonly rootNames: Plan["rootNames"];
  readonly outcome: Outcome;
}

interface Overlay {
  readonly moreFiles?: readonly string[];
  readonly assumed?: readonly GeneratedFile[];
  readonly parsed?: ParsedFiles;
}

/** Each round settles all that the generator objects to, and may uncover what lay behind it. */
const maxRounds = 12;

/** So few hidden providers take no more rounds to uncover than to probe. */
const mostUnprobed = 2;

const signature = "di-gen migrate --check";

function outcomeOf(old: OldGraph, { comparison, graph, diagnostics }: Trial): Outcome {
  return { ...judge(old, comparison), graph, diagnostics, origins: comparison.origins };
}

export class Migration {
  readonly library: Library;
  readonly old: OldGraph;
  readonly config: Config;
  readonly codebase: Codebase;
  readonly reading: Reading;
  readonly importer: Importer;
  readonly parsed: ParsedFiles;
  private readonly loading = { disk: new Disk(), programs: new Map() };

  constructor(
    tsconfig: string,
    from: string | undefined,
    readonly container: string | undefined,
    { moreFiles, assumed = [], parsed = new Map() }: Overlay = {},
  ) {
    this.parsed = parsed;
    for (const file of assumed) this.assume(file);
    const app = findApp({ tsconfig, from, moreFiles, parsed, loading: this.loading }, (library, reading) => {
      const old = library.read(reading, container);
      return old && old.providers.length + old.notes.length + old.unread.length > 0 ? { old, reading } : undefined;
    });
    [this.config, this.codebase, this.library, this.old] = [app.config, app.codebase, app.library, app.container.old];
    this.reading = app.container.reading;
    this.importer = this.reading.references.importer;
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

  /** The same app with some more files, and as if some held other texts. */
  including(moreFiles: readonly string[], assumed: readonly GeneratedFile[]): Migration {
    return new Migration(this.tsconfig, this.library.flag, this.container, { moreFiles, assumed, parsed: this.parsed });
  }

  /** Has later drafts see a file that is not written yet. */
  assume({ path, text }: GeneratedFile): void {
    this.loading.disk.assume(path, text);
  }

  /** Writes the least that should do, asks the generator what it makes of that, and says more where the result differs. */
  draft(file: string, old = this.old, style: Partial<SpecOptions> = {}): Draft {
    const settlement = new Settlement(old);
    const options = { ...this.styleOf(file), ...style, allowances: settlement.allowances };
    const write = (probed: readonly OldProvider[] = []) => {
      const plan = planSpec(old, settlement, probed);
      const { text, modules } = specText(old, plan, options);
      return { text, files: [{ path: file, text }, ...modules], rootNames: plan.rootNames };
    };
    const tryOut = ({ files }: Omit<Draft, "outcome">) => (
      files.forEach((each) => this.assume(each)),
      this.compare(file, old)
    );
    let spec = write();
    for (let round = 1; ; round++) {
      const trial = tryOut(spec);
      let next = spec;
      const isSame = () => JSON.stringify(next.files) === JSON.stringify(spec.files);
      while (isSame() && round < maxRounds && settlement.settle(trial.comparison, trial.graph)) next = write();
      if (isSame()) return { ...spec, outcome: outcomeOf(old, trial) };
      // The generator looks only at what the roots lead to. Roots for the rest spare a round for each level of it.
      const hidden = old.providers.filter(({ needs }) => needs.some((need) => !trial.comparison.compared.has(need)));
      const probe = hidden.length > mostUnprobed && tryOut(write(hidden));
      spec = probe && settlement.settle(probe.comparison, probe.graph) ? write() : next;
    }
  }

  /** Compares the first container of this spec, or else of the only one that there is. */
  check(spec: string | undefined): Outcome {
    return outcomeOf(this.old, this.compare(spec, this.old));
  }

  private compare(spec: string | undefined, old: OldGraph): Trial {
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
    const written = new Written(new Codebase(input, loading.disk), this.importer.around.specFile);
    return { comparison: compare(old, graph, written, input.root), graph, diagnostics };
  }

  private styleOf(file: string): Omit<SpecOptions, "allowances"> {
    const specifiers = importsIn(this.codebase.ownFiles).map(({ text }) => text);
    return {
      linker: linkerFor(this.importer, file),
      isLazy: this.library.flag !== "nest",
      heading: `The wiring of the ${this.library.title} container. \`${signature}\` shows whether the two still agree.`,
      polyfills: [...new Set(specifiers.filter((each) => /^(reflect-metadata|@abraham\/reflection)$/.test(each)))],
    };
  }
}
