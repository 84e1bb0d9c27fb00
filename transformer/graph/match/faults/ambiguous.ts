import { placeKey, type Text, text } from "../../../diagnostics/diagnostic.js";
import type { Mention } from "../../data/catalog.js";
import type { Listing } from "../../data/listings.js";
import type { Need } from "../../data/needs.js";
import { describeNeed } from "../../data/paths.js";
import type { Supply } from "../../data/nodes.js";
import type { Candidate } from "../../data/listing-index.js";
import { patternOf } from "../../data/serving.js";
import { looksLikeTestDouble } from "../../fixes/test-doubles.js";
import { fail, type Search } from "../search.js";

const mostListed = 20;

export function mention({ listing, source }: Pick<Candidate, "listing" | "source">): Mention {
  return { label: source.label, place: listing.provider.place };
}

/** DI004. `what` completes "2 … " in the message. */
export function ambiguous(need: Need, what: string, candidates: readonly Mention[], fix: Text, search: Search): Supply {
  const places = candidates.map(({ place }) => placeKey(place));
  const notes = candidates.slice(0, mostListed).map(({ label, place }) => text`candidate: ${label} (${place})`);
  if (candidates.length > mostListed) notes.push(text`and ${candidates.length - mostListed} more`);
  const explain = () =>
    ({
      code: "DI004",
      message: text`${candidates.length} ${what}, needed by ${describeNeed(search.consumer, need)}`,
      notes,
      fix,
    }) as const;
  return fail(need, search, explain, { cause: `ambiguous ${need.type.key} ${places.join()}` });
}

/** Two implementations, in a spec that has settings to choose by, may be meant as the sides of a `when`. */
export function orChoosing(fix: Text, candidates: readonly Mention[], { levels, catalog }: Search): Text {
  const isSetting = ({ provider }: Listing) => {
    const { construction, type } = patternOf(provider);
    return construction.kind === "options" || (construction.kind === "input" && type.form === "boolean");
  };
  const isChoice =
    candidates.length === 2 &&
    !candidates.some(({ place }) => looksLikeTestDouble(place, catalog)) &&
    levels.providers.some(isSetting);
  return isChoice ? text`${fix}; to choose at start-up, list them in when(…).otherwise(…)` : fix;
}
