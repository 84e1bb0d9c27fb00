import type { GraphNeed, GraphProvider } from "../../runtime/graph.js";
import { hookNames } from "./facts.js";

/** The ` (src/a.ts)` that tells two types of one name apart. A path may hold parentheses itself. */
const qualifier = /(?<!=>|\bnew|\breadonly|[|&,:]) \((?:[^()]|\([^()]*\))*\)/g;

/** Each of these holds the type that a thunk, factory, promise, collection or optional need is really after. */
const wrappers = [
  /^(.*) \| (?:undefined|null)$/,
  /^\(.*?\) => (.*)$/,
  /^(?:readonly )?(.*)\[\]$/,
  /^(?:Promise|Array|ReadonlyArray)<(.*)>$/,
  /^(?:Record|ReadonlyMap)<string, (.*)>$/,
];

/** The names that find a provider. */
export function providerSpellings({ name, type, named, hook, into = [] }: GraphProvider): string[] {
  return [name, type, named, ...into, hook && hookNames[hook]].flatMap((text) =>
    text === undefined ? [] : spellingsOf(text),
  );
}

/** The names that find a need: its type, its alias, and the `T` of `T[]`, `() => T` and the like. */
export function needSpellings(need: GraphNeed): string[] {
  const spellings = need.alias === undefined ? [] : [need.alias];
  for (let type: string | undefined = need.type; type; type = unwrap(type)) spellings.push(...spellingsOf(type));
  return spellings;
}

function unwrap(type: string): string | undefined {
  return wrappers.map((wrapper) => wrapper.exec(type)?.[1]).find(Boolean);
}

/** As printed, without files, and without type arguments. */
function spellingsOf(printed: string): string[] {
  const bare = printed.replace(qualifier, "");
  return [printed, bare, bare.replace(/^([^<(]+)<.*>$/, "$1")];
}
