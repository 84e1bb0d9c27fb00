// A provider under a token, and what happens to it when the token is registered again.
import type * as TS from "typescript";
import { exclude, isAmong, type OldProvider, type Side } from "../old-graph.js";
import type { Reading } from "../source/reading.js";
import type { Token } from "../source/tokens.js";
import type { Origin } from "../source/origin.js";

export interface Registration {
  readonly token: Token;
  readonly provider: OldProvider;
  /** A call, or what registers a class from a decorator. */
  readonly node: TS.Node;
  readonly origin: Origin;
  readonly qualifier: string | undefined;
  /** It stands in a function that nothing in the project calls. */
  readonly isUncalled: boolean;
}

/** What a need for one instance gets: at most one provider on any side of the conditions. */
export function winnersOf(reading: Reading, all: readonly Registration[], lastWins: boolean): OldProvider[] {
  const narrowed = (among: readonly Registration[], isPreferred: (each: Registration) => boolean) =>
    among.some(isPreferred) ? among.filter(isPreferred) : among;
  const inScope = narrowed(all, ({ provider }) => provider.source.kind === "input" && provider.lifetime === "scoped");
  const found = narrowed(inScope, ({ isUncalled }) => !isUncalled);
  for (const { node, token } of inScope.filter((each) => !found.includes(each)))
    reading.note(node, `This would replace ${token.label}, but nothing in the project calls it. It is left out.`);

  const providers = found.map(({ provider }) => provider);
  const overlap = providers.some((one, index) =>
    providers.slice(0, index).some((other) => !exclude(one.when, other.when)),
  );
  if (!overlap) return providers;
  const { token, node } = found.at(-1)!;
  if (inScope.length === all.length && !providers.every(({ lifetime }) => lifetime === "scoped")) {
    const places = new Set(found.map(({ origin }) => origin.isChild));
    if (places.size > 1) return [reading.input(token.label, node, "what it is depends on the container that is asked")];
    if (!lastWins) return [reading.input(token.label, node, "it has several bindings")];
  }
  return providers.filter((one, index) =>
    providers.slice(index + 1).every((later) => survives(reading, one, later.when)),
  );
}

/** Narrows a provider to where it is not replaced under these conditions. False if nothing is left. */
export function survives(reading: Reading, provider: OldProvider, sides: readonly Side[]): boolean {
  if (exclude(provider.when, sides)) return true;
  const [first, ...more] = sides.filter((side) => !isAmong(side, provider.when));
  if (!first) return false;
  const text = `${provider.label} is replaced under several conditions at once. Add it where only the first holds.`;
  if (more.length > 0) reading.note(provider.place, text);
  provider.when = [...provider.when, { ...first, holds: !first.holds }];
  return true;
}
