import type * as TS from "typescript";
import type { CompilerInput } from "../../index.js";
import type { BodyLog } from "../cache/bodies.js";
import { libFiles, libFolder, ts } from "../compiler.js";
import { type Config, readConfig, referencedConfigs } from "../config/tsconfig.js";
import { workspaceConfigs } from "../config/workspaces.js";
import { Disk } from "../disk.js";
import { ProjectError } from "../failures.js";
import { shown } from "../paths.js";
import { type ParsedFiles, reusing, type Sources } from "./host.js";
import { parseOrOutline, withRealFiles } from "./on-demand.js";
import { readProgram } from "./program.js";
import { sharedResolution } from "./resolution.js";

export type { ParsedFiles };

export interface Loading {
  readonly disk: Disk;
  /** The last program of each tsconfig. Its imports are not resolved again, so it holds only as long as `disk` does. */
  readonly programs?: Map<string, TS.Program>;
  /** Whether a package's declarations are parsed only once the checker asks for them. */
  readonly onDemand?: boolean;
  /** Is told which bodies are read. */
  readonly bodies?: BodyLog | undefined;
  /** Is told what the run is at. */
  readonly progress?: (step: string) => void;
}

export function loadProject(
  config: Config,
  parsed?: ParsedFiles,
  { disk, programs, onDemand, bodies, progress }: Loading = { disk: new Disk() },
): CompilerInput {
  const { path, fileNames, options, projectReferences } = config;
  // Going on without it could leave a class out of a collection in silence.
  const unreadable = fileNames.find((name) => disk.text(name) === undefined && disk.kind(name) === "file");
  if (unreadable) throw new ProjectError(`${shown(unreadable)} cannot be read. Make it readable, or exclude it.`);

  const referenced = referencedConfigs(config, disk);
  const linked = workspaceConfigs(config, referenced, disk, readConfig);
  const others = [...referenced, ...linked];
  // That option orders types by the place of their file among all, for which the checker needs the real files.
  const defers = onDemand === true && !options.stableTypeOrdering;
  const parseText = defers ? parseOrOutline : ts.createSourceFile;
  const parseAfresh: Sources["parse"] = (name, text, settings) =>
    bodies?.parse(name, text, (kept) => parseText(name, kept, settings)) ?? parseText(name, text, settings);
  const parse = reusing(parsed ?? (new Map() as ParsedFiles), { ...options, defers }, parseAfresh);
  let count = 0;
  const sources: Sources = {
    disk,
    defaultLib: `${libFolder}/${ts.getDefaultLibFileName(options)}`,
    textOf: (name) => libFiles.get(name) ?? disk.text(name),
    configAt: (name) => others.find((other) => other.path === name || other.path === disk.realPath(name)),
    parse(name, text, settings) {
      progress?.(`Reading files (${++count})`);
      return parse(name, text, settings);
    },
  };
  const references = [...(projectReferences ?? []), ...linked.map((each) => ({ path: each.path }))];
  delete options.disableSourceOfProjectReferenceRedirect;
  const input = readProgram(ts, {
    config: { path, references: projectReferences },
    rootNames: fileNames,
    options,
    others: new Map(others.map((other) => [other.path, other])),
    sources,
    creatorFor(host) {
      const settings = { options, host: Object.assign(host, sharedResolution(host, options)) };
      return (rootNames) => {
        const program = ts.createProgram({
          ...settings,
          rootNames,
          projectReferences: references.length > 0 ? references : undefined,
          oldProgram: programs?.get(path),
        });
        programs?.set(path, program);
        return program;
      };
    },
  });
  const program = defers ? withRealFiles(input.program) : input.program;
  bodies?.watch(ts, program);
  return { ...input, program };
}
