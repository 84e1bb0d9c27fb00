import { text } from "../../diagnostics/diagnostic.js";
import { describeScope, undecorated } from "../data/nodes.js";
import { describeNeed } from "../data/paths.js";
import { givenNodes } from "../data/supplies.js";
import { addModifier, countingOnce, listDiscovered, lostModifiers } from "../fixes/changes.js";
import { patternOf } from "../data/serving.js";
import { shown } from "../fixes/snippets.js";
import { looksLikeTestDouble } from "../fixes/test-doubles.js";
import type { Evidence, Guess } from "./guess.js";

/** DI203 and DI206, for what a `discover` takes and what it leaves. */
export function doubtfulDiscoveries(evidence: Evidence): Guess[] {
  return [...withoutModifiers(evidence), ...countedTwice(evidence), ...discoveredDoubles(evidence)];
}

function withoutModifiers({ levels }: Evidence): Guess[] {
  return levels.history.yielded.flatMap((each): Guess[] => {
    const lost = lostModifiers(each);
    if (!lost) return [];
    const { provider, home } = each.kept;
    const { label } = provider.source;
    const listing = text`add ${provider.alone ?? ""}${shown(lost)} to ${describeScope(home.scope)} (${home.scope.place})`;
    return [
      {
        code: "DI203",
        consumer: home.scope,
        place: provider.place,
        about: [patternOf(provider)],
        message: text`${label} counts once, as it stands here, so it lacks the ${shown(lost)} of the discover that finds it too (${each.dropped.provider.place})`,
        taken: { meant: "it is to be left out" },
        other: {
          meant: "it is one of them",
          line: provider.discovered ? listDiscovered(listing, provider, lost) : addModifier(provider, lost),
        },
      },
    ];
  });
}

function countedTwice({ uses }: Evidence): Guess[] {
  return uses.flatMap(({ consumer, slot, supply }): Guess[] => {
    const members = supply.kind === "collection" ? givenNodes([supply]).map(undecorated) : [];
    const listed = new Set(members.filter(({ provider }) => !provider?.discovered).map(({ source }) => source.origin));
    return members.flatMap(({ source, provider }): Guess[] => {
      if (provider?.discovered !== "by type" || !listed.has(source.origin)) return [];
      return [
        {
          code: "DI203",
          consumer,
          need: slot,
          about: [source],
          message: text`${describeNeed(consumer, slot)} gets ${source.label} twice, since it is both listed and discovered (${provider.place})`,
          taken: { meant: "there are to be two" },
          other: { meant: "it is to count once", line: countingOnce(provider) },
        },
      ];
    });
  });
}

function discoveredDoubles({ nodes, catalog, spec }: Evidence): Guess[] {
  if (looksLikeTestDouble(spec.place, catalog)) return [];
  return nodes.flatMap((node): Guess[] => {
    const { provider, source } = node;
    if (!provider?.discovered || !looksLikeTestDouble(source.place, catalog)) return [];
    return [
      {
        code: "DI206",
        consumer: node,
        message: text`${source.label} is discovered (${provider.place}), though its path makes it look like a test double`,
        taken: { meant: "it is a real one" },
        other: {
          meant: "it is for tests",
          line: text`move it to __mocks__/ or test/, which discover leaves out, or give the discover a narrower path`,
        },
      },
    ];
  });
}
