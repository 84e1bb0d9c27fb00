import { posix } from "node:path";
import { distinctBy, generate, type GenerateOptions, type Generation, isError } from "../index.js";
import { findConfig } from "./config/find-config.js";
import { installedVersion, isBefore, oldestCompiler } from "./config/manifest.js";
import { projectsOf, readConfig } from "./config/tsconfig.js";
import { Disk } from "./disk.js";
import { ProjectError } from "./failures.js";
import { type Loading, loadProject, type ParsedFiles } from "./load/load.js";
import { orphanedFiles } from "./output.js";
import { shown } from "./paths.js";

export interface Analysis extends Generation {
  readonly orphans: readonly string[];
  /** What is amiss outside the sources, and fails no run. */
  readonly notices: readonly string[];
}

export interface AnalyseOptions extends GenerateOptions {
  readonly project?: string | undefined;
}

export class NoSpecError extends ProjectError {}

/** Loads the project, or each project of a solution, and generates for it in memory. Throws if there is no spec. */
export function analyse(
  options: AnalyseOptions,
  parsed?: ParsedFiles,
  loading: Loading = { disk: new Disk() },
): Analysis {
  const { disk, progress } = loading;
  const config = readConfig(findConfig(options.project, disk), disk);
  const projects = projectsOf(config, disk);
  const shared = parsed ?? (projects.length > 1 ? new Map() : undefined);
  const generation = merge(
    projects.map((project) => {
      const input = loadProject(project, shared, { onDemand: true, ...loading });
      progress?.(`Wiring ${shown(project.path)}`);
      return generate(input, options);
    }),
  );
  const { specs, diagnostics, unresolvedIn } = generation;
  if (specs.length > 0 || diagnostics.length > 0) {
    const fileNames = new Set(projects.flatMap((project) => project.fileNames));
    return {
      ...generation,
      orphans: orphanedFiles([...fileNames], specs, disk),
      notices: compilerNotices(config.path, disk),
    };
  }

  if (unresolvedIn !== undefined) {
    const fix = 'Install it in this project, and check "moduleResolution" in the tsconfig.';
    throw new ProjectError(`${shown(unresolvedIn)} imports "di-gen", which does not resolve. ${fix}`);
  }
  const fix =
    'Run di-gen init, or export one from a file that it includes: export const App = container<{ server: Server }>(), with container from "di-gen".';
  throw new NoSpecError(`There is no spec in ${shown(config.path)}. ${fix}`);
}

/** npm installs di-gen beside any compiler, so this is where the user hears of one that is too old. */
export function compilerNotices(config: string, disk: Disk): string[] {
  const version = installedVersion("typescript", posix.dirname(config), disk);
  if (version === undefined || !isBefore(version, oldestCompiler)) return [];
  return [
    `di-gen's types and generated files need TypeScript ${oldestCompiler} or later, and this project has ${version}. Upgrade it.`,
  ];
}

/** A spec that several projects include, such as the app's and its tests', belongs to the first. */
function merge(all: readonly Generation[]): Generation {
  const [only] = all;
  if (only && all.length === 1) return only;
  const specs = new Set<string>();
  const generations = all.filter((generation) => {
    const addsSpecs = generation.specs.some((spec) => !specs.has(spec));
    for (const spec of generation.specs) specs.add(spec);
    return addsSpecs || generation.specs.length === 0;
  });
  const gather = <T>(from: (generation: Generation) => readonly T[], identityOf: (item: T) => string): T[] =>
    distinctBy(generations.flatMap(from), identityOf);
  const diagnostics = gather(
    (each) => each.diagnostics,
    ({ code, place, message }) => JSON.stringify([code, place, message]),
  );
  const files = gather(
    (each) => each.files,
    (file) => file.path,
  );
  return {
    specs: [...specs],
    files: diagnostics.some(isError) ? [] : files,
    diagnostics,
    unresolvedIn: all.find((each) => each.unresolvedIn !== undefined)?.unresolvedIn,
    graphs: (spec) =>
      gather(
        (each) => each.graphs(spec),
        (graph) => JSON.stringify(graph),
      ),
    fixesOf: (diagnostic) => all.find((each) => each.diagnostics.includes(diagnostic))?.fixesOf(diagnostic) ?? [],
  };
}
