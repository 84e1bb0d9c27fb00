// What a Nest module sees, and the edits that let it see more.
import { type Text, text } from "../../diagnostics/diagnostic.js";
import { reachable } from "../../graph/data/traversal.js";
import type { Patch } from "../read/inspect/patch.js";
import type { Inventory, InventoryModule } from "../read/inventory.js";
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

/** Every import of a circle that this closes is put off, since the order in which the files load may change. */
export function addImport({ idioms }: Audited, patch: Patch, module: InventoryModule, imported: InventoryModule): void {
  const defer = (where: InventoryModule) => (name: string) =>
    `${patch.nameFrom(...idioms.deferral!.from, where.lists)}(() => ${name})`;
  const name = patch.nameOf(imported.place, module.lists);
  patch.addTo(module.lists, "imports", needsDeferring(module, imported) ? defer(module)(name) : name);

  const below = withImports(imported);
  if (!below.has(module)) return;
  const circle = new Set([...below].filter((each) => withImports(each).has(module)));
  for (const outer of circle) {
    for (const inner of outer.imports.filter((each) => circle.has(each))) {
      if (inner.isDynamic) patch.giveUp();
      if (inner.place.file === outer.place.file) continue;
      patch.wrapIn(outer.lists, "imports", inner.place, defer(outer));
      patch.wrapIn(outer.lists, "exports", inner.place, defer(outer));
    }
  }
}
