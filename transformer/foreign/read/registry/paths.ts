// Sets of runs, told apart by their conditions. A path is the runs in which all of its sides hold.
import { exclude, isAmong, keyOfSides, type Side } from "../old-graph.js";
import { both } from "../source/choices.js";

export type Path = readonly Side[];

export const always: readonly Path[] = [[]];

/** Their number can double with each condition. A set that has reached this size may be incomplete. */
export const maxPaths = 64;

export function within(paths: readonly Path[], others: readonly Path[]): Path[] {
  return paths.flatMap((path) => others.map((other) => both(path, ...other)).filter((each) => each !== undefined));
}

/** No two of the resulting paths overlap, if no two of `paths` do. */
export function without(paths: readonly Path[], others: readonly Path[]): readonly Path[] {
  return others.reduce((left, other) => left.flatMap((path) => outside(path, other)).slice(0, maxPaths), paths);
}

function outside(path: Path, other: Path): Path[] {
  if (exclude(path, other)) return [path];
  const open = other.filter((side) => !isAmong(side, path));
  return open.map((side, index) => [...path, ...open.slice(0, index), { ...side, holds: !side.holds }]);
}

export function keyOfPaths(paths: readonly Path[]): string {
  return paths.map(keyOfSides).join();
}

/** What follows the word "if". Unset for a path that always holds. */
export function wordsFor(path: Path | undefined): string | undefined {
  const words = path?.map(
    ({ condition, holds }) => `\`${condition.label.replace(/^the condition /, "")}\` is ${holds}`,
  );
  return words?.join(" and ") || undefined;
}
