import { type Diagnostic, isError, isGuess, text, type Text } from "../../diagnostics/diagnostic.js";
import { distinctBy } from "../../distinct-by.js";
import { originalOf, type Provider } from "../data/entries.js";
import type { Row } from "../data/listings.js";
import { type Use, usesOf } from "../data/uses.js";
import { patternOf } from "../data/serving.js";
import { removeEntry } from "../fixes/changes.js";
import type { Wiring } from "../wiring.js";
import { purposeOf, waitingFor } from "./purpose.js";

const mostExplained = 200;

/** DI101. Containers share groups and bases, so a provider is unused only if none of them uses it. */
export function checkUnused(wirings: readonly Wiring[]): Map<Wiring, Diagnostic[]> {
  const used = new Set<string>();
  for (const { nodes, levels, findings } of wirings) {
    // After an error, what lies behind it was never reached.
    const isBroken = findings.some(({ diagnostic }) => isError(diagnostic) && !isGuess(diagnostic));
    const identities = new Set(nodes.map((node) => node.identity));
    for (const { provider } of nodes) if (provider) used.add(originalOf(provider).id);
    for (const { provider, identity } of [...levels.providers, ...levels.decorators]) {
      // Nobody has to need every member of a spread.
      const isMember = patternOf(provider).construction.kind === "member";
      if (isBroken || isMember || identities.has(identity)) used.add(originalOf(provider).id);
    }
  }
  return new Map(
    wirings.map((wiring) => {
      const { levels } = wiring;
      let known: Use[] | undefined;
      const uses = () => (known ??= distinctUses(wiring));
      const replaced = new Set(
        levels.history.encounters.filter(({ isReplaced }) => isReplaced).map(({ old }) => originalOf(old.provider)),
      );
      // Another package's group serves many containers, and each takes what it needs.
      const isUnused = (provider: Provider) =>
        !used.has(provider.id) && !replaced.has(provider) && !levels.catalog.isOfAnotherPackage(provider.place.file);
      const unused = (rows: readonly Row[]) =>
        [...new Set(rows.map(({ provider }) => originalOf(provider)))].filter(isUnused);
      const idle = unused(levels.providers);
      const providers = idle.map((provider, index) =>
        // Each look at what one was meant for is a walk of all needs.
        unusedProvider(
          provider,
          index < mostExplained
            ? (purposeOf(provider, uses(), wiring) ?? waitingFor(provider, idle, levels.catalog))
            : undefined,
        ),
      );
      return [wiring, [...providers, ...unused(levels.decorators).map(unusedDecorator)]];
    }),
  );
}

/** Needs of one name and type that got the same kind of thing tell the same about a provider. */
function distinctUses({ scopes, nodes }: Wiring): Use[] {
  const keyOf = ({ supply, isBound }: Use) =>
    [supply.kind, isBound, supply.need.type.key, supply.kind === "absent" && supply.need.name].join();
  return distinctBy([...scopes, ...nodes].flatMap(usesOf), keyOf);
}

function unusedProvider(provider: Provider, purpose: Text | undefined): Diagnostic {
  const { label, type, construction } = patternOf(provider);
  const { name, byNameOnly, place } = provider;
  const reach =
    type.form === "configuration"
      ? `bind a section of it with options<T>("…")`
      : byNameOnly || construction.kind === "input"
        ? `give a parameter the name ${name}`
        : type.nameOnly && name === undefined
          ? `give it .named("…")`
          : `add ${type.label} to the roots`;
  const fix = purpose ?? text`${removeEntry(provider)}, or ${reach}`;
  return { code: "DI101", place, message: text`${label} is never used`, fix };
}

function unusedDecorator(provider: Provider): Diagnostic {
  const { source, place } = provider;
  const fix = text`${removeEntry(provider)}, or have consumers ask for the type that it wraps`;
  return { code: "DI101", place, message: text`the decorator ${source.label} never wraps anything`, fix };
}
