const mostSuggestions = 5;

/** The names that are a few typing slips from the query, or contain it, nearest first. Case is ignored. */
export function closeNames(query: string, names: Iterable<string>): string[] {
  const wanted = query.toLowerCase();
  if (wanted === "") return [];
  const slips = Math.max(1, Math.min(4, Math.floor(wanted.length / 3)));
  const close: { name: string; distance: number }[] = [];
  for (const name of new Set(names)) {
    const candidate = name.toLowerCase();
    const lengthGap = Math.abs(candidate.length - wanted.length);
    if (candidate.includes(wanted) || (candidate.length > 3 && wanted.includes(candidate))) {
      close.push({ name, distance: lengthGap });
    } else if (lengthGap <= slips) {
      const distance = editDistance(wanted, candidate);
      if (distance <= slips) close.push({ name, distance });
    }
  }
  close.sort((a, b) => a.distance - b.distance);
  return close.slice(0, mostSuggestions).map(({ name }) => name);
}

/** Insertions, deletions, replacements and swaps of neighbours each count one. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  const cost = (row: number[], index: number) => row[index] ?? Infinity;
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? cost(older, j - 1) + 1 : Infinity;
      const replace = cost(previous, j) + (a[i] === b[j] ? 0 : 1);
      row.push(Math.min(swap, replace, cost(previous, j + 1) + 1, cost(row, j) + 1));
    }
    [older, previous] = [previous, row];
  }
  return cost(previous, b.length);
}
