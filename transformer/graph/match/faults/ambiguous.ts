import { placeKey, type Text, text } from "../../../diagnostics/diagnostic.js";
import type { Mention } from "../../data/catalog.js";
import type { Listing } from "../../data/listings.js";
import type { Need } from "../../data/needs.js";
import { describeNeed } from "../../data/paths.js";
import type { Supply } from "../../data/nodes.js";
import type { Candidate } from "../../data/listing-index.js";
import { patternOf } from "../../data/serving.js";
import type { Source } from "../../data/sources.js";
import { addModifier, addSource, servingAlso, silently } from "../../fixes/changes.js";
import { mayBeOffered } from "../../fixes/test-doubles.js";
import { fail, type Search } from "../search.js";

const mostListed = 20;

export function mention({ listing, source }: Pick<Candidate, "listing" | "source">): Mention {
  return { label: source.label, place: listing.provider.place };
}

/** DI004. `what` completes "2 … " in the message. */
export function ambiguous(
  need: Need,
  what: string,
  candidates: readonly Mention[],
  fix: Text | (() => Text),
  search: Search,
): Supply {
  const places = candidates.map(({ place }) => placeKey(place));
  const notes = () => {
    const real = candidates.filter((each) => mayBeOffered(each, search.catalog));
    const titleOf = (each: Mention) => (real.length === 0 || real.includes(each) ? "candidate" : "test double");
    const listed = candidates.slice(0, mostListed).map((each) => text`${titleOf(each)}: ${each.label} (${each.place})`);
    return candidates.length > mostListed ? [...listed, text`and ${candidates.length - mostListed} more`] : listed;
  };
  const explain = () =>
    ({
      code: "DI004",
      message: text`${candidates.length} ${what}, needed by ${describeNeed(search.consumer, need)}`,
      notes: notes(),
      fix: typeof fix === "function" ? fix() : fix,
    }) as const;
  return fail(need, search, explain, { cause: `ambiguous ${need.type.key} ${places.join()}` });
}

/** For several classes that could be auto-wired. */
export function listingOne(classes: readonly Source[], search: Search): Text {
  const { levels, catalog } = search;
  const { name, place } = levels.container.scope;
  const real = classes.filter((source) => mayBeOffered(source, catalog)).slice(0, mostListed);
  const fixes = real.map((source) => addSource(source, search));
  const [only, other] = fixes;
  if (only && !other) return text`the others look like test doubles, so ${only}`;
  const fix = text`${silently(fixes.flat())}add singleton(…) with the one that you mean to ${name} (${place})`;
  const isSetting = ({ provider }: Listing) => {
    const { construction, type } = patternOf(provider);
    return construction.kind === "options" || (construction.kind === "input" && type.form === "boolean");
  };
  // Two implementations, in a spec that has settings to choose by, may be meant as the sides of a `when`.
  const isChoice = real.length === 2 && levels.providers.some(isSetting);
  return isChoice ? text`${fix}; to choose at start-up, list them in when(…).otherwise(…)` : fix;
}

/** For several listed providers of the need's type. */
export function preferringOne(need: Need, candidates: readonly Candidate[], { catalog, nodes }: Search): Text {
  // One that is marked already is a candidate only beside another that is.
  const unmarked = candidates.every(
    ({ listing, source }) => listing.provider.as.length === 0 && source.type.key !== need.type.key,
  );
  const markings = (unmarked ? candidates.slice(0, mostListed) : [])
    .filter(({ source }) => mayBeOffered(source, catalog))
    .flatMap(({ listing: { provider } }) => addModifier(provider, servingAlso(provider, need, nodes.consumers())));
  return text`keep one and give the others .named("…"), ${silently(markings)}mark one .as<${need.type.label}>(), or bind ${need.name} with .with({ … })`;
}
