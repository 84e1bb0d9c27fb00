// The fix for a need that nothing comes close to serving: what to list for it.
import { type Text, text } from "../../../diagnostics/diagnostic.js";
import { quote } from "../../data/code.js";
import { type Need, plainNameOf, slotsOf, wordingOf } from "../../data/needs.js";
import { describeScope, isCondition, isNode } from "../../data/nodes.js";
import { addModifier, addOneOf, addSource, addTo, binding, offering, retype, silently } from "../../fixes/changes.js";
import { addingBound, inputEntry, inputNameFor, inputUse } from "../../fixes/inputs.js";
import { addingMakers, addingPackageClass, usingMakers } from "../../fixes/makers.js";
import { type Pasted, shown, snippet, sourceOf, typeOf } from "../../fixes/snippets.js";
import type { Search } from "../search.js";

/** `name` is set where only a name can serve the need. */
export function providing(need: Need, name: string | undefined, search: Search): Text {
  const { catalog, consumer, levels } = search;
  const named = need.named === undefined && need.maker && catalog.makerFor(need.maker, need.type);
  if (named) return addTo(snippet`singleton(${sourceOf(named)})`, levels.container.scope);
  const isByType = name === undefined && !catalog.isPlainValue(need.type) && !search.args;
  const packaged = isByType && addingPackageClass(need.type, search);
  return anyOf([
    ...(isByType ? addingMakers(need.type, search) : []),
    ...(isNode(consumer) ? usingMakers(consumer, search) : []),
    ...(packaged ? [packaged] : []),
    newProvider(need, name, search),
  ]);
}

export function anyOf(fixes: readonly Text[]): Text {
  return fixes.flatMap((fix, index) => (index > 0 ? text`, or ${fix}` : fix));
}

/** Whether it is the `new () => T` of a generic source, for a `T` that has no such class. */
export function wantsClass({ type }: Need, { consumer }: Search): boolean {
  return isNode(consumer) && consumer.source.type.typeArguments.length > 0 && type.form === "constructor";
}

function newProvider(need: Need, name: string | undefined, search: Search): Text {
  const { catalog, consumer, levels } = search;
  const label = wordingOf(need);
  const add = (...entries: Pasted[]) => addOneOf(entries, levels.container.scope);
  if (name !== undefined) return namedProvider(need, "value(…)", search);
  if (isNode(consumer) && wantsClass(need, search)) {
    const entry = `singleton((): ${consumer.source.type.label} => …)`;
    return text`a generic provider is given the class of its type argument, so make that a class whose constructor fits, or ${add(entry)}`;
  }
  // A type that is written out in place, or that many needs share, is best reached by a name.
  if (need.type.file === undefined && !need.alias && !need.parts) return namedProvider(need, "value(…)", search);
  if (catalog.isPlainValue(need.type)) return namedProvider(need, `value<${label}>(…)`, search);

  const [made, value] = [`singleton((): ${label} => …)`, `value<${label}>(…)`];
  const input = () => inputEntry(need, inputNameFor(need, consumer, levels));
  const kind = catalog.kindOf(need.type);
  if (kind === "library class") return add(made, input());
  if (kind === "abstract class") return text`write a class that extends ${label}, or ${add(made)}`;
  const contents = catalog.contentsOf(need.type);
  if (contents === "services" && isParameter(need, search))
    return text`if ${label} only bundles what is needed, ${unbundling(need)}; if not, ${add(made, value, input())}`;
  if (contents === "data") return add(input(), value);
  return kind === "object alias" ? add(value, input()) : add(made, value, input());
}

function isParameter(need: Need, { consumer, catalog }: Search): boolean {
  const isOwn = catalog.projectPathOf(need.place.file) !== undefined;
  return isOwn && need.role === undefined && isNode(consumer) && consumer.source.needs.includes(need);
}

/** A parameter that is kept or handed on whole cannot be destructured, but a `Pick` has its members injected too. */
function unbundling(need: Need): Text {
  const picked = snippet`Pick<${typeOf(need)}, keyof ${typeOf(need)}>`;
  const destructuring = offering(text`destructure ${need.name}`, { kind: "destructure", at: need.place });
  return text`${destructuring} or ${retype(text`declare ${need.name} as ${shown(picked)}`, need, picked)}`;
}

function namedProvider(need: Need, value: string, search: Search): Text {
  const { consumer, levels, owner } = search;
  const { scope } = levels.container;
  const own = need.named ?? plainNameOf(need);
  const name = inputNameFor(need, consumer, levels);
  const input = inputEntry(need, name);
  const namedValue = `${value}.named(${quote(own)})`;
  if (name !== own) {
    const bound = bindingIt(need, inputUse(need, name), search);
    return text`${addingBound(need, addTo(input, scope), bound)}, or ${addTo(namedValue, scope)}`;
  }
  const fix = addOneOf([input, namedValue], scope);
  if (!owner.parent || (need.named === undefined && !need.type.nameOnly)) return fix;
  return text`${fix}, or the input to ${describeScope(owner)} (${owner.place}) if it differs in each${silently(addTo(input, owner))}`;
}

/** Roots, hooks and conditions have no `.with`. */
function bindingIt(need: Need, bound: Pasted, search: Search): Text | undefined {
  const { consumer } = search;
  if (!isNode(consumer) || isCondition(consumer) || consumer.reachedBy?.supply.rule === "hook") return undefined;
  const { provider, source } = consumer;
  if (!slotsOf(source.needs).some(({ name }) => name === need.name)) return undefined;
  const modifier = binding(need, bound);
  return provider ? addModifier(provider, modifier) : addSource(source, search, modifier);
}
