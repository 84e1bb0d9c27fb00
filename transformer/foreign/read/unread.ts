// Works out which needs each thing that was not read could change. That is known only once the needs are linked.
import { groupBy } from "../../group-by.js";
import type { OldGraph, OldNeed, OldProvider, Unread } from "./old-graph.js";
import type { Reading, Subject } from "./source/reading.js";

export function unreadIn(reading: Reading, { roots, providers }: Pick<OldGraph, "roots" | "providers">): Unread[] {
  const all = [
    ...roots.map((need) => ({ need, consumer: undefined })),
    ...providers.flatMap((consumer) => consumer.needs.map((need) => ({ need, consumer }))),
  ];
  const needs = new Set(all.map(({ need }) => need));
  const index = groupBy(
    [...needs].flatMap((need) =>
      [
        ...(need.tokens ?? []).map(({ key }) => key),
        ...need.providers,
        ...need.providers.flatMap(({ when }) => when.map(({ condition }) => condition)),
        ...(reading.passed.get(need) ?? []),
      ].map((key: string | OldProvider) => ({ key, need })),
    ),
    ({ key }) => key,
  );
  const leadingTo = (key: string | OldProvider) => index.get(key)?.map(({ need }) => need) ?? [];
  const aliases = new Map([...reading.aliases].flatMap((alias) => alias.needs.map((need) => [need, alias] as const)));
  const changedBy = (subject: Subject): readonly OldNeed[] => {
    if (typeof subject === "function")
      return all.filter(({ need, consumer }) => subject(need, consumer)).map(({ need }) => need);
    if ("key" in subject) return leadingTo(subject.key);
    if ("source" in subject) return [...leadingTo(subject), ...subject.needs];
    // An alias has gone from the graph, so a doubt about its own need is one about those that it was passed on to.
    const alias = aliases.get(subject);
    return alias ? [subject, ...leadingTo(alias)] : [subject];
  };
  return reading.unreadSoFar.map(({ place, text, reach }) => {
    if (reach === "anything") return { place, text, changesAnything: true, tokens: [], needs: [...needs] };
    const tokens = reach.flatMap((subject) => ("key" in subject ? subject.key : []));
    const changed = [...new Set(reach.flatMap(changedBy))].filter((need) => needs.has(need));
    return { place, text, changesAnything: false, tokens, needs: changed };
  });
}
