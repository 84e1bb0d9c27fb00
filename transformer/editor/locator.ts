// Which projects a file belongs to: its own, and those of its workspace that wire its classes.
import { posix } from "node:path";
import { ts } from "../project/compiler.js";
import { readManifest } from "../project/config/manifest.js";
import { type Config, readConfig } from "../project/config/tsconfig.js";
import { workspaceConfigs } from "../project/config/workspaces.js";
import { Disk, type Unsaved } from "../project/disk.js";
import { ProjectError } from "../project/failures.js";
import { isInside } from "../project/paths.js";
import { Watchers } from "../project/watchers.js";
import { mayHaveContainer } from "./reading.js";

export interface Located {
  /** The tsconfig that includes the file. It may be one that cannot be read. */
  readonly own: string | undefined;
  readonly others: readonly string[];
}

const deepest = 4;
const workspaceFiles = ["pnpm-workspace.yaml", "nx.json", "tsconfig.json", "tsconfig.base.json"];

export class Locator {
  /** The folders that the editor has open, and tsconfigs that it names. */
  private readonly hints = { folders: new Set<string>(), configs: new Set<string>() };
  private readonly watchers: Watchers;
  private survey: Survey | undefined;
  private mayBeStale = false;

  constructor(
    private readonly unsaved: Unsaved,
    onChange: () => void,
  ) {
    this.watchers = new Watchers(() => {
      this.doubt();
      onChange();
    });
  }

  hint(kind: "folders" | "configs", path: string): void {
    if (!this.hints[kind].has(path)) this.survey = undefined;
    this.hints[kind].add(path);
  }

  doubt(): void {
    this.mayBeStale = true;
  }

  locate(file: string): Located {
    if (this.mayBeStale && this.survey?.disk.refresh() !== "nothing") this.survey = undefined;
    this.mayBeStale = false;
    const survey = (this.survey ??= new Survey(this.unsaved, [...this.hints.folders], [...this.hints.configs]));
    let located = survey.located.get(file);
    if (!located) {
      survey.located.set(file, (located = survey.locate(file)));
      this.watchers.follow(survey.disk.asked());
    }
    return located;
  }

  close(): void {
    this.watchers.close();
  }
}

/** The tsconfigs as they are at one time. Each is read once, however many projects depend on it. */
class Survey {
  readonly disk: Disk;
  readonly located = new Map<string, Located>();
  private readonly configs = new Map<string, Config | undefined>();
  private readonly reaches = new Map<Config, (file: string) => boolean>();
  private readonly withContainer = new Map<Config, boolean>();

  constructor(
    private readonly unsaved: Unsaved,
    private readonly folders: readonly string[],
    private readonly named: readonly string[],
  ) {
    this.disk = new Disk(unsaved);
  }

  locate(file: string): Located {
    if (file.includes("/node_modules/")) return { own: undefined, others: [] };
    const above = foldersAbove(file).flatMap((folder) => this.configIn(folder) ?? []);
    const [nearest] = above;
    const own =
      nearest !== undefined && !this.read(nearest)
        ? nearest
        : this.projects([...this.named, ...above]).find(({ fileNames }) => fileNames.includes(file))?.path;
    // A workspace's root often has a tsconfig that is there to be extended, and includes every file by default.
    const isBase = ({ path, fileNames }: Config) =>
      own !== undefined && isInside(posix.dirname(posix.dirname(own)), posix.dirname(path)) && fileNames.includes(file);
    const top = this.workspaceAround(posix.dirname(nearest ?? file));
    const others = this.projects([
      ...this.named,
      ...above,
      ...(top === undefined ? [] : this.configsBelow(top, deepest)),
    ])
      .filter((config) => config.path !== own && !isBase(config))
      .filter((config) => this.mayRead(config, file, own === undefined) && this.hasContainer(config))
      .map(({ path }) => path);
    return { own, others };
  }

  private configIn(folder: string): string | undefined {
    const path = posix.join(folder, "tsconfig.json");
    return this.disk.kind(path) === "file" ? path : undefined;
  }

  private read(path: string): Config | undefined {
    try {
      if (!this.configs.has(path)) this.configs.set(path, readConfig(path, this.disk));
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      this.configs.set(path, undefined);
    }
    return this.configs.get(path);
  }

  /** These and all that they reference, without the solutions. */
  private projects(paths: readonly string[]): Config[] {
    const all = new Set(paths);
    for (const path of all)
      for (const reference of this.read(path)?.projectReferences ?? [])
        all.add(ts.resolveProjectReferencePath(reference));
    return [...all].flatMap((path) => this.read(path) ?? []).filter(({ fileNames }) => fileNames.length > 0);
  }

  private workspaceAround(project: string): string | undefined {
    const isWorkspace = (folder: string) =>
      workspaceFiles.some((name) => this.disk.kind(posix.join(folder, name)) === "file") ||
      "workspaces" in readManifest(posix.join(folder, "package.json"), this.disk);
    for (const folder of [project, ...foldersAbove(project)]) {
      if (folder !== project && isWorkspace(folder)) return folder;
      if (this.disk.kind(posix.join(folder, ".git"))) break;
    }
    return this.folders.find((folder) => folder !== project && isInside(project, folder));
  }

  private configsBelow(folder: string, depth: number): string[] {
    const inner = depth === 0 ? [] : this.disk.listing(folder).directories;
    return [
      this.configIn(folder) ?? [],
      ...inner
        .filter((name) => name !== "node_modules" && !name.startsWith("."))
        .map((name) => this.configsBelow(posix.join(folder, name), depth - 1)),
    ].flat();
  }

  /** A file that no project lists may still be imported by one that it lies in. */
  private mayRead(config: Config, file: string, isUnlisted: boolean): boolean {
    let reaches = this.reaches.get(config);
    if (!reaches) this.reaches.set(config, (reaches = this.reachOf(config)));
    return reaches(file) || (isUnlisted && isInside(file, posix.dirname(config.path)));
  }

  private reachOf(config: Config): (file: string) => boolean {
    const referenced = this.projects([config.path]);
    const all = [...referenced, ...workspaceConfigs(config, referenced, this.disk, (path) => this.read(path))];
    const { paths = {}, baseUrl, pathsBasePath } = config.options;
    const base = baseUrl ?? (typeof pathsBasePath === "string" ? pathsBasePath : posix.dirname(config.path));
    const aliased = Object.values(paths).flatMap((targets) =>
      targets.map((target) => posix.dirname(posix.join(base, target))),
    );
    return (file) =>
      aliased.some((folder) => isInside(file, folder)) || all.some(({ fileNames }) => fileNames.includes(file));
  }

  /** On a disk of its own, so that the sources of a whole workspace are neither kept nor watched. */
  private hasContainer(config: Config): boolean {
    if (!this.withContainer.has(config))
      this.withContainer.set(config, mayHaveContainer(config, new Disk(this.unsaved)));
    return this.withContainer.get(config) === true;
  }
}

/** Nearest first. */
function foldersAbove(path: string): string[] {
  const parent = path.replace(/(^|\/)[^/]+\/?$/, "");
  return parent === "" ? (path.length > 1 && path.startsWith("/") ? ["/"] : []) : [parent, ...foldersAbove(parent)];
}
