// Where a rule decided on weak evidence. These checks look at a finished graph, and change nothing in it.
import { type Diagnostic, text, type Text } from "../../diagnostics/diagnostic.js";
import { setOf } from "../../diagnostics/registry.js";
import { isIdentifierName, quote } from "../data/code.js";
import type { Allowance } from "../data/entries.js";
import { isNode, type Node } from "../data/nodes.js";
import { pathTo } from "../data/paths.js";
import { append, groupBy } from "../data/traversal.js";
import { type Use, usesOf } from "../data/uses.js";
import { addTo } from "../fixes/changes.js";
import { nameOf, snippet } from "../fixes/snippets.js";
import { Levels } from "../lower/levels.js";
import type { Finding, Wiring } from "../wiring.js";
import { doubtfulAutowiring } from "./autowiring.js";
import { doubtfulCollections } from "./collections.js";
import { doubtfulDiscoveries } from "./discovery.js";
import { foreignDecorators } from "./foreign-decorators.js";
import { allowancesFor, type Evidence, type Guess, type NodeUse, subjectsOf } from "./guess.js";
import { crossedGroups } from "./group-bounds.js";
import { hiddenParameters } from "./hidden-parameters.js";
import { lateForHooks } from "./late-for-hook.js";
import { leftEmpty } from "./left-empty.js";
import { loadedSpecs } from "./loaded-spec.js";
import { missedFailures } from "./missed-failures.js";
import { passedOverProviders } from "./passed-over.js";
import { byPositionAlone } from "./position.js";
import { sharedDisposers } from "./shared-disposer.js";
import { sharedValues } from "./shared-value.js";
import { spreadOverDefaults } from "./spread-default.js";
import { standIns } from "./stand-in.js";

const checks: readonly ((evidence: Evidence) => Guess[])[] = [
  standIns,
  leftEmpty,
  doubtfulCollections,
  byPositionAlone,
  sharedValues,
  doubtfulAutowiring,
  doubtfulDiscoveries,
  foreignDecorators,
  missedFailures,
  loadedSpecs,
  hiddenParameters,
  spreadOverDefaults,
  passedOverProviders,
  crossedGroups,
  lateForHooks,
  sharedDisposers,
];

/** The guesses that the spec does not allow, and the allowances that cover one. */
export function checkGuesses(wiring: Wiring): { findings: Finding[]; covering: Set<Allowance> } {
  const { levels, scopes, nodes } = wiring;
  const consumers = [...scopes, ...nodes];
  const uses = consumers.flatMap(usesOf);
  const matched = uses.filter(
    (use): use is NodeUse => use.supply.kind === "node" && !use.isBound && use.supply.rule !== "decorated",
  );
  const unlisted = new Map<string, Node[]>();
  for (const node of nodes) if (!node.provider) append(unlisted, node.identity, node);
  const wanted = new Map<string, Use[]>();
  for (const use of uses) {
    const { type, shape } = use.supply.need;
    append(wanted, (shape.kind === "collection" ? shape.element : type).key, use);
  }
  const evidence = { ...wiring, catalog: levels.catalog, consumers, uses, matched, unlisted, wanted };
  const covering = new Set<Allowance>();
  const guesses = checks
    .flatMap((check) => check(evidence))
    .filter((guess) => {
      const allowances = allowancesFor(levels, guess);
      for (const allowance of allowances) covering.add(allowance);
      return allowances.length === 0;
    });
  const findings = groupBy(guesses, ({ consumer }) => consumer).flatMap((own) =>
    own.map((guess) => findingOf(own.length > 1 ? withoutListing(guess) : guess, levels)),
  );
  return { findings, covering };
}

/** Two guesses about one auto-wired class would each list it, and it would then be listed twice. */
function withoutListing(guess: Guess): Guess {
  const { consumer, need, taken } = guess;
  return need && isNode(consumer) && !consumer.provider ? { ...guess, taken: { meant: taken.meant } } : guess;
}

function findingOf(guess: Guess, levels: Levels): Finding {
  const { code, consumer, need, message, taken, other } = guess;
  const diagnostic: Diagnostic = {
    code,
    place: guess.place ?? need?.place ?? (isNode(consumer) ? consumer.source.place : consumer.place),
    message,
    path: pathTo(consumer, need),
    notes: [text`if ${taken.meant}: ${taken.line ?? allowing(guess, levels)}`, text`if ${other.meant}: ${other.line}`],
    fix: text`say which you mean, with one of those two changes`,
    isRefused: setOf(code) <= levels.exactSet,
  };
  return { diagnostic, nodes: [consumer].filter(isNode), need: need?.name };
}

/** The narrowest `allow` that can be written for the guess. */
function allowing(guess: Guess, levels: Levels): Text {
  const subject = subjectsOf(guess).find(
    ({ origin, name, isInline }) => origin !== undefined && !isInline && name.split(".").every(isIdentifierName),
  );
  const narrowing = subject ? snippet`, ${nameOf(subject)}${guess.need ? `, ${quote(guess.need.name)}` : ""}` : "";
  const line = addTo(snippet`allow(${quote(guess.code)}${narrowing})`, levels.container.scope);
  return subject ? line : text`${line}, which allows every guess of this kind`;
}
