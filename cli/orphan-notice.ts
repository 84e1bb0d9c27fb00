/** What every host says of a generated file that has lost its spec. */
export function orphanNotice(shownPath: string): string {
  return `${shownPath} is stale: no spec stands beside it. Delete it, or bring its spec back.`;
}
