import { groupBy } from "../../transformer/group-by.js";

/** The most characters that the page shows of a name. */
export const longestLabel = 40;

/** A name for each path. A long one loses the folders that say least, as long as it still fits no other path. */
export function folderNames(paths: ReadonlySet<string>): Map<string, string> {
  const all = [...paths].map((path) => path.split("/"));
  const occurrences = groupBy(all.flat(), (name) => name);
  const byLastName = groupBy(all, (parts) => parts.at(-1));
  return new Map(
    all.map((parts) => {
      const rivals = (byLastName.get(parts.at(-1)) ?? []).filter(
        (other) => other !== parts && other.length >= parts.length,
      );
      const commonness = (index: number) => occurrences.get(parts[index] ?? "")?.length ?? 0;
      const dropped = new Set<number>();
      const name = () =>
        parts.flatMap((part, index) => (!dropped.has(index) ? part : dropped.has(index - 1) ? [] : "…")).join("/");
      for (const index of [...parts.keys()].slice(0, -1).sort((a, b) => commonness(b) - commonness(a))) {
        if (name().length <= longestLabel) break;
        const kept = parts.filter((_, at) => at !== index && !dropped.has(at));
        if (!rivals.some((other) => holdsInOrder(other, kept))) dropped.add(index);
      }
      return [parts.join("/"), name()];
    }),
  );
}

function holdsInOrder(parts: readonly string[], wanted: readonly string[]): boolean {
  return parts.reduce((found, part) => (part === wanted[found] ? found + 1 : found), 0) === wanted.length;
}
