import type { Patch } from "../read/inspect/patch.js";
import type { InventoryNeed } from "../read/inventory.js";
import type { Audited } from "./finding.js";
import { deferred } from "./idioms.js";

/** Has a need name its token only once all files are loaded, as with `@Inject(forwardRef(() => X))`. */
export function defer({ idioms, sources }: Audited, patch: Patch, { place, token }: InventoryNeed): void {
  const { inject, deferral } = idioms;
  if (!inject || !deferral) return void patch.giveUp();
  const typed = sources.typeAt(place)?.class?.place;
  const name = patch.nameFrom(...deferral.from, place);
  patch.inject(place, inject, (old) =>
    old?.includes(name) ? old : deferred(deferral, old ?? patch.nameOf(token?.class ?? typed, place), name),
  );
  if (typed && sources.throwsIfEarly(typed, place)) patch.hideType(place);
}
