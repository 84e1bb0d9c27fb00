import type { Need } from "../data/needs.js";
import type { Supply } from "../data/nodes.js";
import type { Source } from "../data/sources.js";
import type { TypeRef } from "../data/types.js";
import { ambiguous, listingOne } from "./faults/ambiguous.js";
import { provide } from "./provide.js";
import { isConsumer, type Search } from "./search.js";

/** Rule 6. */
export function byAutowiring(need: Need, search: Search): Supply | undefined {
  const classes = autowirable(need, search);
  const [first] = classes;
  if (!first) return undefined;
  if (classes.length === 1) {
    return provide(need, search.nodes.unlisted(first, search.owner, search.args), "autowire", search);
  }
  const what = `project classes implement ${need.type.label}`;
  return ambiguous(need, what, classes, () => listingOne(classes, search), search);
}

export function autowirable({ type, parts }: Need, search: Search): readonly Source[] {
  if (type.nameOnly || search.optional || search.levels.autowire?.lifetime === false) return [];
  // A listed class whose .as<T>() leaves this type out has said that it does not serve it.
  const classes = classesFor(type, parts, search).filter((source) => !search.levels.listingOf(source));
  const others = classes.filter((source) => search.deferred || !isConsumer(search, source.id));
  return others.length > 0 ? others : classes;
}

/** A class may implement an intersection as a whole, or each of its parts. */
function classesFor(
  type: TypeRef,
  parts: readonly TypeRef[] | undefined,
  { catalog, levels }: Search,
): readonly Source[] {
  const declaring = catalog.classesFor(type);
  if (declaring.length > 0 || !parts) return declaring;
  // What is listed for one part is what the spec means by it, and a second provider would go against that.
  if (parts.some((part) => levels.serving(part).length > 0)) return [];
  const [first = [], ...others] = parts.map((part) => catalog.classesServing(part));
  return first.filter((source) => others.every((each) => each.includes(source)));
}
