/** The first item of each identity, in their order. */
export function distinctBy<T>(items: readonly T[], identityOf: (item: T) => string): T[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const identity = identityOf(item);
    return !seen.has(identity) && seen.add(identity);
  });
}
