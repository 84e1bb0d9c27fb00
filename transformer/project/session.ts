import type * as TS from "typescript";
import { libFiles } from "./compiler.js";
import { Disk, type Unsaved } from "./disk.js";
import type { Loading, ParsedFiles } from "./load/load.js";

/** What a host that generates again and again keeps from one run to the next. */
export class Session implements Loading {
  disk: Disk;
  readonly parsed: ParsedFiles = new Map();
  readonly programs = new Map<string, TS.Program>();

  constructor(private readonly unsaved?: Unsaved) {
    this.disk = new Disk(unsaved);
  }

  /** Looks at the disk again, and returns whether anything that the last run read has changed. */
  refresh(): boolean {
    const change = this.disk.refresh();
    if (change === "layout") this.restart();
    return change !== "nothing";
  }

  /** Forgets all but the parsed files, which are checked against their text anyway. */
  restart(): void {
    this.disk = new Disk(this.unsaved);
    this.programs.clear();
  }

  /** Runs the generator. A failed run leaves no program to build on, and a good one no file that it did not read. */
  attempt<T>(run: (loading: Loading & { readonly parsed: ParsedFiles }) => T): T {
    const { disk, parsed, programs } = this;
    try {
      const result = run({ disk, parsed, programs });
      const read = new Set(disk.asked().text);
      for (const [key, { file }] of parsed)
        if (!read.has(file.fileName) && !libFiles.has(file.fileName)) parsed.delete(key);
      return result;
    } catch (error) {
      programs.clear();
      throw error;
    }
  }
}
