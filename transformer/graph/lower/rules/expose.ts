import { text } from "../../../diagnostics/diagnostic.js";
import type { Need } from "../../data/needs.js";
import type { Level, Listing } from "../../data/nodes.js";
import { append } from "../../data/traversal.js";
import type { TypeRef } from "../../data/types.js";
import type { Levels } from "../levels.js";
import { sourceFitting } from "../../data/serving.js";

/** Lists what an exposing group shows in the level around it, under the exposed types alone. */
export function expose(level: Level, levels: Levels): void {
  const { group, parent } = level;
  if (!group?.exposing || !parent) return;
  const shown = new Map<Listing, TypeRef[]>();
  for (const exposed of group.exposing) {
    const found = exposedBy(exposed, level, levels);
    for (const { listing, type } of found) append(shown, listing, type);
    if (found.length > 0) continue;
    const { type } = exposed;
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

function exposedBy(exposed: Need, level: Level, levels: Levels): { listing: Listing; type: TypeRef }[] {
  const index = levels.index(level);
  const { type, named, shape } = exposed;
  if (named !== undefined) {
    const listings = index.named(named).filter((each) => sourceFitting(each.provider, type, levels.catalog));
    const members =
      shape.kind === "collection" ? index.collection(named).map((listing) => ({ listing, type: shape.element })) : [];
    return [...listings.map((listing) => ({ listing, type })), ...members];
  }
  const serving = (wanted: TypeRef, how: "serving" | "members" = "serving") =>
    index.matching(wanted).flatMap((served) => index[how](served).map(({ listing }) => ({ listing, type: served })));
  const direct = serving(type);
  return direct.length === 0 && shape.kind === "collection" ? serving(shape.element, "members") : direct;
}
