import { text } from "../diagnostics/diagnostic.js";
import type { Need, TypeRef } from "./declarations.js";
import type { Level, Levels, Listing } from "./levels.js";
import { sourceFitting } from "./serving.js";
import { append } from "./traversal.js";

/** Lists what an exposing group shows in the level around it, under the exposed types alone. */
export function expose(level: Level, levels: Levels): void {
  const { group, parent } = level;
  if (!group?.exposing || !parent) return;
  const shown = new Map<Listing, TypeRef[]>();
  for (const exposed of group.exposing) {
    const { type, listings } = exposedBy(exposed, level, levels);
    for (const listing of listings) append(shown, listing, type);
    if (listings.length > 0) continue;
    levels.faults.push(
      exposed.fault ?? {
        code: "DI001",
        place: exposed.place,
        message: text`${group.label} exposes ${type.label}, but lists no provider of it`,
        fix: text`add singleton(…) for ${type.label} to ${group.label} (${group.place}), or stop exposing it`,
      },
    );
  }
  for (const [listing, only] of shown) parent.listings.push({ ...listing, only });
}

function exposedBy(exposed: Need, level: Level, levels: Levels): { type: TypeRef; listings: readonly Listing[] } {
  const index = levels.index(level);
  const { type, named, shape } = exposed;
  if (named !== undefined) {
    return { type, listings: index.named(named).filter((each) => sourceFitting(each.provider, type, levels.catalog)) };
  }
  const serving = (served: TypeRef) => ({ type: served, listings: index.serving(served).map((each) => each.listing) });
  const direct = serving(type);
  return direct.listings.length === 0 && shape.kind === "collection" ? serving(shape.element) : direct;
}
