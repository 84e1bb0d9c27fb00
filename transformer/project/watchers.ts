import { existsSync } from "node:fs";
import { posix } from "node:path";
import type * as TS from "typescript";
import { libFolder, ts } from "./compiler.js";
import type { Questions } from "./disk.js";
import { absolute, isInside } from "./paths.js";

/** The compiler's own watchers, on every place where an answer of the disk could change. They only say "look again". */
export class Watchers {
  private readonly files = new Map<string, TS.FileWatcher | undefined>();
  private readonly folders = new Map<string, TS.FileWatcher | undefined>();
  /** The paths that were asked about, and the folders above them. */
  private relevant = new Set<string>();
  private listed = new Set<string>();
  /** Where something came or went. A watcher at or below such a path may be left with what used to be there. */
  private readonly replaced = new Set<string>();

  constructor(private readonly onChange: () => void) {}

  /** Returns whether a watcher is new, and so may have missed a change. */
  follow({ text, listing, kind, realPath }: Questions): boolean {
    this.listed = new Set(listing);
    this.relevant = new Set();
    const folders = new Set(listing);
    for (let path of [...text, ...listing, ...kind, ...realPath]) {
      if (isInside(path, libFolder)) continue;
      for (; !this.relevant.has(path); path = posix.dirname(path)) {
        this.relevant.add(path);
        folders.add(posix.dirname(path));
      }
    }
    const started = [
      this.update(this.files, new Set(text), (path) => ts.sys.watchFile?.(path, this.onChange, 250)),
      this.update(this.folders, folders, (folder) =>
        ts.sys.watchDirectory?.(folder, (entry) => this.onEntry(folder, absolute(entry))),
      ),
    ];
    this.replaced.clear();
    return started.includes(true);
  }

  close(): void {
    this.follow({ text: [], listing: [], kind: [], realPath: [] });
  }

  private onEntry(folder: string, path: string): void {
    if (!this.listed.has(folder) && !this.relevant.has(path)) return;
    if (this.relevant.has(path)) this.replaced.add(path);
    this.onChange();
  }

  private isReplaced(path: string): boolean {
    const parent = posix.dirname(path);
    return this.replaced.has(path) || (this.replaced.size > 0 && parent !== path && this.isReplaced(parent));
  }

  private update(
    watchers: Map<string, TS.FileWatcher | undefined>,
    wanted: ReadonlySet<string>,
    watch: (path: string) => TS.FileWatcher | undefined,
  ): boolean {
    for (const [path, watcher] of watchers) {
      if (wanted.has(path) && !this.isReplaced(path)) continue;
      watcher?.close();
      watchers.delete(path);
    }
    // What is missing is left to the watcher of the nearest folder that exists.
    const fresh = [...wanted].filter((path) => !watchers.has(path) && existsSync(path));
    for (const path of fresh) watchers.set(path, watch(path));
    return fresh.length > 0;
  }
}
