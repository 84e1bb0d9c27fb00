import {
  generate,
  type GenerateOptions,
  type Generation,
  orphanedFiles,
  relativePath,
} from "../../transformer/index.js";
import { CommandError } from "../command-error.js";
import { loadProject, type ParsedFiles } from "./load.js";
import { findConfig, readConfig } from "./tsconfig.js";

export interface Analysis extends Generation {
  readonly orphans: readonly string[];
}

/** Loads the project and generates for it in memory. Throws if it has no spec. */
export function analyse(
  options: GenerateOptions & { readonly project?: string | undefined },
  parsed?: ParsedFiles,
): Analysis {
  const config = readConfig(findConfig(options.project));
  const generation = generate(loadProject(config, parsed), options);
  const { specs, diagnostics, unresolvedIn } = generation;
  if (specs.length > 0 || diagnostics.length > 0)
    return { ...generation, orphans: orphanedFiles(config.fileNames, specs) };

  const here = process.cwd();
  if (unresolvedIn !== undefined) {
    const fix = 'Install it in this project, and check "moduleResolution" in the tsconfig.';
    throw new CommandError(`${relativePath(here, unresolvedIn)} imports "di-gen", which does not resolve. ${fix}`);
  }
  const fix =
    'Export one from a file that it includes: export const App = container<{ server: Server }>(), with container from "di-gen".';
  throw new CommandError(`There is no spec in ${relativePath(here, config.path)}. ${fix}`);
}
