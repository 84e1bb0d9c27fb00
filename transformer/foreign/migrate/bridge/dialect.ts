// What the switch has to know of one library.
import type { Family } from "../../read/registry/family.js";
import type { Forms } from "../../read/registry/forms.js";
import type { Reading } from "../../read/source/reading.js";

/** What the table of tokens and the spec may ask of a bridge. */
export type Feature =
  | "#find"
  | "#getAll"
  | "#name"
  | "#delayed"
  | "#scope"
  | "#list"
  | "#byName"
  | "#class"
  | "#wired"
  | "#dispose"
  | "#old";

/**
 * Gives `text` if the app uses one of these names of the library, or the spec one of these features. So a bridge has no
 * more than its app needs, and the names that its parts mention are all that it can stand in for.
 */
export type Part = (names: string, text: string, otherwise?: string) => string;

export interface Dialect {
  readonly packages: RegExp;
  readonly forms: Forms;
  read(reading: Reading, container: string | undefined): Family;
  /** The names of the calls that register or remove a token, that fetch one, and that ask whether one is there. */
  readonly registers: RegExp;
  readonly fetches: RegExp;
  readonly tests: RegExp;
  /** What makes a container, unless there is one for the whole process. */
  readonly creates?: RegExp;
  /** Every registration can be fetched by its name, and classes have no decorators that say what they need. */
  readonly hasCradle?: boolean;
  /** The major versions from which on the bridge has no `#old` parts. */
  readonly firstNewVersion: string;
  /** The bridge that takes the library's place. */
  standIn(part: Part): string;
  /** The bridge for an app that keeps the library. */
  adapter(part: Part, library: string): string;
  /** The names that `standIn` has in any case. */
  readonly always: string;
  /** The type of a container, as a bridge exports it. */
  readonly containerType: string;
}
