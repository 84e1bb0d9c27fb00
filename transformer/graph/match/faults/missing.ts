// DI001, with whatever comes close.
import { text } from "../../../diagnostics/diagnostic.js";
import { distinctBy } from "../../../distinct-by.js";
import { askedNamesOf, type Need, plainNameOf, wordingOf } from "../../data/needs.js";
import type { Supply } from "../../data/nodes.js";
import { describeNeed } from "../../data/paths.js";
import type { TypeForm } from "../../data/types.js";
import { type NearMiss, nearMissesOf } from "./near-misses.js";
import { fail, type Search } from "../search.js";
import { providing, wantsClass } from "./providing.js";

const mostNearMisses = 5;

export function missing(need: Need, search: Search): Supply {
  const { type } = need;
  const ownName = plainNameOf(need);
  const name = need.named ?? (type.nameOnly ? ownName : undefined);
  // Two lists of strings are two things to provide.
  const isByName = name !== undefined || type.file === undefined || search.catalog.isPlainValue(type);
  let offersName = true;
  const explain = () => {
    const all = nearMissesOf(need, name, search).sort((a, b) => weightOf(b) - weightOf(a));
    const best = distinctBy(
      all.filter((each) => each.fix && weightOf(each) === weightOf(all[0] ?? each)),
      ({ fix }) => JSON.stringify(fix),
    );
    const noteOf = (miss: NearMiss) =>
      best.length > 1 && miss.fix && best.includes(miss)
        ? text`near miss: ${miss.note}: ${miss.fix}`
        : text`near miss: ${miss.note}`;
    const wanted = name === undefined ? wordingOf(need) : `${wordingOf(need)} named "${name}"`;
    offersName = isByName || best.length !== 1;
    const plain = () => providing(need, name, search);
    return {
      code: "DI001",
      message: text`nothing provides ${wanted}, needed by ${describeNeed(search.consumer, need)}`,
      notes: all.slice(0, mostNearMisses).map(noteOf),
      fix: best.length > 1 ? text`follow the near miss that you mean, or ${plain()}` : (best[0]?.fix ?? plain()),
    } as const;
  };
  const feeds = (other: Need) => {
    const hasName = askedNamesOf(other).includes(name ?? ownName);
    if (offersName && hasName && search.catalog.isAssignable(type, other.type)) return true;
    return (
      name === undefined && other.named === undefined && other.type.key === type.key && !isPrimitiveList(need, search)
    );
  };
  if (wantsClass(need, search)) return fail(need, search, explain, { cause: `missing ${type.key}`, lacking: true });
  const cause = `missing ${type.key} ${isByName ? (name ?? ownName) : ""}`;
  return fail(need, search, explain, { cause, lacking: true, feeds, isByName });
}

const listForms = new Set<TypeForm | undefined>(["array", "set", "readonly set", "map", "record"]);

/** An input of one is reached by its name alone. */
function isPrimitiveList({ type }: Need, { catalog }: Search): boolean {
  return listForms.has(type.form) && catalog.isPlainValue(type);
}

function weightOf({ fix, isGuess }: NearMiss): number {
  return !fix ? 0 : isGuess ? 1 : 2;
}
