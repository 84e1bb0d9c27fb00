// An installed package with a library file is read as it is in a workspace: from its sources. To the compiler, each of
// its declaration files is a link to its source.
import { posix } from "node:path";
import type * as TS from "typescript";
import type { Disk } from "../disk.js";
import { ProjectError } from "../failures.js";
import type { Sources } from "../load/host.js";
import { shown } from "../paths.js";
import { digestOf, type Library, libraryFileName, parseLibrary } from "./format.js";

const inPackage = /^(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\/(.*\.d\.[cm]?ts)$/;

export class InstalledLibraries {
  /** By the path of a library file. Unset where there is none. */
  private readonly libraries = new Map<string, Library | undefined>();
  /** The files that exist only here, each with the sources that it stands among. */
  private readonly files = new Map<string, { readonly text: string; readonly sources: readonly string[] }>();
  private readonly folders = new Set<string>();

  constructor(private readonly disk: Disk) {}

  /** All the sources of the library that the path is a source of. */
  sourcesBeside(path: string): readonly string[] | undefined {
    return this.files.get(path)?.sources;
  }

  /** Adds the libraries to what the host sees. */
  show(host: TS.CompilerHost, parse: Sources["parse"]): void {
    const plain = { ...host };
    Object.assign(host, {
      readFile: (path) => this.files.get(path)?.text ?? plain.readFile(path),
      fileExists: (path) => this.files.has(path) || plain.fileExists(path),
      directoryExists: (path) => this.folders.has(path.replace(/\/$/, "")) || plain.directoryExists?.(path) === true,
      realpath: (path) => (this.files.has(path) ? path : this.sourceOf(this.disk.realPath(path))),
      getSourceFile: (path, settings) => {
        const text = this.files.get(path)?.text;
        return text === undefined ? plain.getSourceFile(path, settings) : parse(path, text, settings);
      },
    } satisfies Partial<TS.CompilerHost>);
  }

  /** The path itself, unless it is a declaration file of a library. */
  private sourceOf(path: string): string {
    const [, folder, declaration] = inPackage.exec(path) ?? [];
    if (folder === undefined || declaration === undefined) return path;
    for (let above = posix.dirname(path); above.startsWith(folder); above = posix.dirname(above)) {
      const library = this.libraryAt(`${above}/${libraryFileName}`, folder);
      const origin = library?.declarations[declaration];
      if (!library || !origin) continue;
      // Each kind of module has its own copy, whose imports of other packages then get the types of that kind.
      const root = origin.type === library.type ? folder : `${folder}/as-${origin.type}`;
      if (!this.files.has(`${root}/${origin.source}`))
        this.add(root, library, root === folder ? undefined : JSON.stringify({ type: origin.type }));
      return `${root}/${origin.source}`;
    }
    return path;
  }

  private libraryAt(path: string, folder: string): Library | undefined {
    if (!this.libraries.has(path)) {
      const library = this.disk.kind(path) === "file" ? parseLibrary(path, this.disk.text(path) ?? "") : undefined;
      if (library) this.assertCurrent(path, library, folder);
      this.libraries.set(path, library);
    }
    return this.libraries.get(path);
  }

  /** A built file that is missing was only left out of the package. */
  private assertCurrent(path: string, { built }: Library, folder: string): void {
    for (const [file, digest] of Object.entries(built)) {
      const text = this.disk.text(`${folder}/${file}`);
      if (text === undefined || digestOf(text) === digest) continue;
      const fix = "The package's author has to run di-gen library after each build.";
      throw new ProjectError(`${shown(path)} is stale: ${file} has changed since it was written. ${fix}`);
    }
  }

  private add(root: string, library: Library, manifest: string | undefined): void {
    const sources = Object.keys(library.sources).map((source) => `${root}/${source}`);
    const texts = { ...library.sources, ...(manifest && { "package.json": manifest }) };
    for (const [file, text] of Object.entries(texts)) {
      this.files.set(`${root}/${file}`, { text, sources });
      for (let above = posix.dirname(`${root}/${file}`); above.startsWith(root); above = posix.dirname(above))
        this.folders.add(above);
    }
  }
}
