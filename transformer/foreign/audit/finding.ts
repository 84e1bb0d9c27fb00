// What each check is given, and what it gives back.
import { type Diagnostic, type Fix, type Text, text } from "../../diagnostics/diagnostic.js";
import { Patch } from "../read/inspect/patch.js";
import type { Sources } from "../read/inspect/sources.js";
import type { Inventory, InventoryProvider } from "../read/inventory.js";
import type { Place } from "../read/old-graph.js";
import type { Idioms } from "./idioms.js";
import type { Reach } from "./reach.js";

export interface Audited {
  readonly inventory: Inventory;
  readonly sources: Sources;
  readonly idioms: Idioms;
  readonly reach: Reach;
}

export interface Finding {
  readonly diagnostic: Diagnostic;
  /** Those at fault. For a cycle, its members in order. */
  readonly providers: readonly InventoryProvider[];
  /** Other places where a comment may accept it. */
  readonly alsoAt?: readonly Place[];
}

export type Remedy = Pick<Diagnostic, "fix" | "fixes">;

/** A failure that is not sure to happen is a warning, and says when it does. */
export function failure(message: Text, doubt: string | undefined): Pick<Diagnostic, "message" | "isUncertain"> {
  return doubt === undefined ? { message } : { message: text`${message}, if ${doubt}`, isUncertain: true };
}

/** The fix in words, and with its edits if `spell` can make them all. */
export function remedy(sources: Sources, fix: Text, spell: (patch: Patch) => unknown): Remedy {
  const patch = new Patch(sources);
  spell(patch);
  const spelled: Fix = { title: fix, edits: patch.edits };
  return spelled.edits.length > 0 ? { fix, fixes: [spelled] } : { fix };
}

const mostNamed = 6;

export function listOf(names: readonly string[]): string {
  const rest = names.length - mostNamed;
  const shown = rest > 1 ? [...names.slice(0, mostNamed), `${rest} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join();
}

export function keyOfPlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}
