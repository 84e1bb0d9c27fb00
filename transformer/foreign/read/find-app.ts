// Finds the project that has another library's container, and has it read.
import { type Config, projectsOf, readConfig } from "../../project/config/tsconfig.js";
import { ProjectError } from "../../project/failures.js";
import { type Loading, loadProject, type ParsedFiles } from "../../project/load/load.js";
import { shown } from "../../project/paths.js";
import { libraries, librariesIn, type Library } from "./detect.js";
import { Codebase } from "./source/codebase.js";
import { Reading } from "./source/reading.js";

export interface Search {
  readonly tsconfig: string;
  /** The library, by its flag. */
  readonly from: string | undefined;
  /** Files to read beside those of the tsconfig. */
  readonly moreFiles?: readonly string[];
  readonly parsed?: ParsedFiles;
  readonly loading: Loading;
}

export interface App<T> {
  readonly config: Config;
  readonly codebase: Codebase;
  readonly library: Library;
  readonly container: T;
}

/** Gives nothing if the project has no container of that library. */
type Read<T> = (library: Library, reading: Reading) => T | undefined;

/** The first project of the tsconfig that has a container. Throws if none has, or if one has those of several libraries. */
export function findApp<T>({ tsconfig, from, moreFiles = [], parsed, loading }: Search, read: Read<T>): App<T> {
  const wanted = libraries.filter(({ flag }) => (from ?? flag) === flag);
  if (wanted.length === 0)
    throw new ProjectError(`--from takes one of ${libraries.map(({ flag }) => flag).join(", ")}, not '${from}'.`);
  const { disk } = loading;
  for (const project of projectsOf(readConfig(tsconfig, disk), disk)) {
    const config = { ...project, fileNames: [...project.fileNames, ...moreFiles] };
    const codebase = new Codebase(loadProject(config, parsed, loading), disk);
    const found = onlyContainer(codebase, wanted, read);
    if (found) return { config, codebase, ...found };
  }
  const titles = wanted.map(({ title }) => title);
  const list = titles.length > 1 ? `${titles.slice(0, -1).join(", ")} or ${titles.at(-1)}` : titles.join();
  throw new ProjectError(
    `There is no container of ${list} in ${shown(tsconfig)}. Name the tsconfig that includes it with -p.`,
  );
}

function onlyContainer<T>(codebase: Codebase, wanted: readonly Library[], read: Read<T>) {
  const found = librariesIn(codebase).flatMap(({ library, file, isInstalled }) => {
    if (!wanted.some(({ flag }) => flag === library.flag)) return [];
    if (!isInstalled)
      throw new ProjectError(
        `${shown(file)} imports "${library.package}", which does not resolve. Install the project's dependencies first.`,
      );
    const container = read(library, new Reading(codebase));
    return container === undefined ? [] : [{ library, file, container }];
  });
  if (found.length < 2) return found[0];
  const list = found.map(({ library, file }) => `\n  --from ${library.flag} (${shown(file)})`).join("");
  throw new ProjectError(`There are containers of ${found.length} libraries. Choose one:${list}`);
}
