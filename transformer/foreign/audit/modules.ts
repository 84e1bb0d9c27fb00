// What a Nest module sees, and the edits that let it see more.
import { type Text, text } from "../../diagnostics/diagnostic.js";
import { reachable } from "../../graph/data/traversal.js";
import type { List, Patch } from "../read/inspect/patch.js";
import type { Inventory, InventoryModule } from "../read/inventory.js";
import type { Place } from "../read/old-graph.js";
import type { Audited } from "./finding.js";

/** The modules whose exports this one can use. */
export function seenFrom({ modules }: Inventory, module: InventoryModule): Set<InventoryModule> {
  return reachable([...module.imports, ...modules.filter(({ isGlobal }) => isGlobal)], ({ passesOn }) => passesOn);
}

export function withImports(module: InventoryModule): Set<InventoryModule> {
  return reachable([module], ({ imports }) => imports);
}

export function shownModule({ sources }: Audited, { name, lists, place }: InventoryModule): Text {
  return lists ? text`${name} (${sources.span(sources.isOwn(place) ? place : lists)})` : [name];
}

/** Whether naming `imported` in `module` has to be put off, as it closes a circle or is declared further down. */
export function needsDeferring(module: InventoryModule, imported: InventoryModule): boolean {
  const [own, other] = [module.place, imported.place];
  const isBelow = own.file === other.file && (other.line - own.line || other.column - own.column) > 0;
  return isBelow || withImports(imported).has(module);
}

/** `entry` is given the object that has the list, which may be a base class's or one that is spread in. */
export function addEntry(
  patch: Patch,
  module: InventoryModule,
  list: List,
  entry: (where: Place | undefined) => string,
): void {
  const where = holderOf(module, list);
  patch.addTo(where, list, entry(where));
}

export function holderOf({ lists, holders }: InventoryModule, list: List): Place | undefined {
  return holders && list in holders ? holders[list] : lists;
}

/** Every import of a circle that this closes is put off, since the order in which the files load may change. */
export function addImport({ idioms }: Audited, patch: Patch, module: InventoryModule, imported: InventoryModule): void {
  const defer = (where: Place | undefined, name: string) =>
    `${patch.nameFrom(...idioms.deferral!.from, where)}(() => ${name})`;
  addEntry(patch, module, "imports", (where) => {
    const name = patch.nameOf(imported.place, where);
    return needsDeferring(module, imported) ? defer(where, name) : name;
  });

  const below = withImports(imported);
  if (!below.has(module)) return;
  const circle = new Set([...below].filter((each) => withImports(each).has(module)));
  for (const outer of circle) {
    for (const inner of outer.imports.filter((each) => circle.has(each))) {
      if (inner.isDynamic) patch.giveUp();
      if (inner.place.file === outer.place.file) continue;
      for (const list of ["imports", "exports"] as const) {
        const where = holderOf(outer, list);
        patch.wrapIn(where, list, inner.place, (name) => defer(where, name));
      }
    }
  }
}
