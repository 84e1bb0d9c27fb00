// From the chosen provider to its node: the owner is checked and the decorators are put around it.
import { text } from "../../diagnostics/diagnostic.js";
import type { Need, Source, TypeRef } from "../declarations.js";
import { groupsAround, type Listing } from "../levels.js";
import { describeNeed } from "../paths.js";
import { type Candidate, fitsIfNullish, sourceServing } from "../serving.js";
import { isWithin, type Node, type Rule, type Supply } from "../wiring.js";
import { captive } from "./captive.js";
import { fail, type Search } from "./search.js";

type Choice = Pick<Candidate, "listing" | "source">;

export function provideListed(need: Need, choice: Choice, rule: Rule, search: Search, asked = need.type): Supply {
  const node = search.nodes.listed(choice.listing, choice.source, search.owner, search.args);
  return provide(need, node, rule, search, asked);
}

export function provide(need: Need, node: Node, rule: Rule, search: Search, asked = need.type): Supply {
  const { source, owner, lifetime } = node;
  if (search.args && source.construction.kind !== "new" && source.construction.kind !== "call") {
    return fail(need, search, () => ({
      code: "DI006",
      message: text`${describeNeed(search.consumer, need)} is a factory, but ${source.label} (${source.place}) cannot make a new ${need.type.label} for its caller to own`,
      fix: text`provide ${need.type.label} with a class or a function that returns it, or take () => ${need.type.label}`,
    }));
  }
  if (!isWithin(search.owner, owner)) return captive(need, source, owner, search);
  if (lifetime === "scoped" && !owner.parent) return captive(need, source, undefined, search);
  return { kind: "node", need, node: decorated(node, asked, search), rule, asked };
}

function decorated(node: Node, asked: TypeRef, search: Search): Node {
  if (!search.levels.all.some((level) => level.decorators.length > 0)) return node;
  const levels = new Set([...groupsAround(node.home), ...search.visible]);
  const decorators = [...levels].flatMap((level) => level.decorators).sort((a, b) => a.order - b.order);
  const applied = new Set<string>();
  let outermost = node;
  for (const decorator of decorators) {
    const wrapping = !applied.has(decorator.identity) && wrappingOf(decorator, asked, search);
    if (!wrapping) continue;
    applied.add(decorator.identity);
    // Where the provider may be missing and the decorator cannot take that, matching its need says so.
    outermost = search.nodes.decorator(decorator, wrapping.source, wrapping.need, outermost);
  }
  return outermost;
}

function wrappingOf({ provider }: Listing, type: TypeRef, search: Search): { source: Source; need: Need } | undefined {
  const source = sourceServing(provider, type, search.catalog);
  const need = source?.needs.find((each) => each.type.key === type.key && !provider.bindings.has(each.name));
  return source && need && { source, need };
}

/** What a decorator's need for the wrapped type gets. */
export function provideWrapped(need: Need, wrapped: Node, search: Search): Supply {
  if (fitsIfNullish(wrapped.source.type, need.type)) {
    return { kind: "node", need, node: wrapped, rule: "decorated", asked: need.type };
  }
  return fail(need, search, () => ({
    code: "DI001",
    message: text`${describeNeed(search.consumer, need)} wraps ${wrapped.source.label}, which may give null or undefined`,
    fix: text`let ${need.name} take that too`,
  }));
}
