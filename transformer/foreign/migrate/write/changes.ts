// What a library's half of `migrate --write` gives, as plain data. It writes nothing itself.
import type { Config } from "../../../project/config/tsconfig.js";
import type { Edit, GeneratedFile } from "../../../results.js";
import type { Note, OldGraph } from "../../read/old-graph.js";
import type { Migration, Outcome } from "../migration.js";

/** A list in the report. */
export interface Section {
  readonly heading: string;
  readonly notes: readonly Note[];
}

export interface Changes {
  /** How the spec compares with the old container. */
  readonly outcome: Outcome;
  /** The files to add, with the spec among them. Its generated file is made afterwards. */
  readonly files: readonly GeneratedFile[];
  /**
   * The changes to existing files, by offsets in the text as the compiler read it. An edit that lies inside another is
   * dropped, a line break becomes the file's own, and an import whose last use goes is removed.
   */
  readonly edits: readonly Edit[];
  /** The files that have nothing left in them. */
  readonly removed?: readonly string[];
  readonly sections: readonly Section[];
  /** The project to check, if it has more files than the tsconfig includes. */
  readonly config?: Config;
  /** A more cautious move, in case this one brings type errors. */
  readonly otherwise?: (errors: readonly Note[]) => Changes;
  /** The graph that `outcome` is about, if that is only a part of the old container, and a sentence that says which. */
  readonly part?: { readonly graph: OldGraph; readonly summary: string };
}

/** The first line of a spec has these words once the app has been switched to it. */
export const signature = "di-gen migrate --write";

/** Works out the whole move for one library. `specFile` is where the spec goes. */
export type Switch = (migration: Migration, specFile: string) => Changes;
