// DI001, with whatever comes close.
import { text, type Text } from "../../../diagnostics/diagnostic.js";
import { distinctBy } from "../../../distinct-by.js";
import { quote } from "../../data/code.js";
import { askedNamesOf, type Need, plainNameOf, wordingOf } from "../../data/needs.js";
import { describeScope, isNode, type Supply } from "../../data/nodes.js";
import { describeNeed } from "../../data/paths.js";
import type { TypeForm } from "../../data/types.js";
import { addTo } from "../../fixes/changes.js";
import { type NearMiss, nearMissesOf } from "./near-misses.js";
import { fail, type Search } from "../search.js";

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
    const plain = () => plainFix(need, name, search);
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

/** Whether it is the `new () => T` of a generic source, for a `T` that has no such class. */
function wantsClass({ type }: Need, { consumer }: Search): boolean {
  return isNode(consumer) && consumer.source.type.typeArguments.length > 0 && type.form === "constructor";
}

function weightOf({ fix, isGuess }: NearMiss): number {
  return !fix ? 0 : isGuess ? 1 : 2;
}

function plainFix(need: Need, name: string | undefined, search: Search): Text {
  const { catalog, owner, levels } = search;
  const label = wordingOf(need);
  const add = (entry: string) => addTo(entry, levels.container.scope);
  const input = `input<${label}>(${quote(name ?? plainNameOf(need))})`;
  const maker = need.named === undefined && need.maker && catalog.makerFor(need.maker, need.type);
  if (maker) return add(`singleton(${maker.label})`);
  if (name !== undefined) {
    const fix = add(`${input} or value(…).named(${quote(name)})`);
    return owner.parent
      ? text`${fix}, or the input to ${describeScope(owner)} (${owner.place}) if it differs in each`
      : fix;
  }
  const { consumer } = search;
  if (isNode(consumer) && wantsClass(need, search)) {
    const { label } = consumer.source.type;
    return text`a generic provider is given the class of its type argument, so make that a class whose constructor fits, or ${add(`singleton((): ${label} => …)`)}`;
  }
  // A type that is written out in place, or that many needs share, is best reached by a name.
  if (need.type.file === undefined && !need.alias && !need.parts)
    return add(`${input} or value(…).named(${quote(need.name)})`);
  if (catalog.isPlainValue(need.type)) return add(`${input} or value<${label}>(…).named(${quote(need.name)})`);
  switch (catalog.kindOf(need.type)) {
    // Built with no arguments, a client or a logger would have no configuration.
    case "library class":
      return add(`singleton((): ${label} => …) or ${input}`);
    case "object alias":
      return text`${add(`value<${label}>(…) or ${input}`)}; to have its members injected, destructure the parameter`;
    case "abstract class":
      return text`write a class that extends ${label}, or ${add(`singleton((): ${label} => …)`)}`;
    case "union":
    case "other":
      return add(`singleton((): ${label} => …), value<${label}>(…) or ${input}`);
  }
}
