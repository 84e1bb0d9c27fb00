import type { Place } from "../../diagnostics/diagnostic.js";
import type { Catalog } from "../data/catalog.js";

const folders =
  /(^|\/)(tests?|e2e|spec|testing|test[-_]?(utils|helpers)|cypress|fixtures|mocks?|fakes?|stubs?|__\w+__)\//i;
const suffixes = /\.(e2e|fixtures?|stories|(\w+-)?spec)\.[^/]*$|[_.]test\.[^/]*$|[-_.](mocks?|fakes?|stubs?)\.[^/]*$/i;
const prefixes = /(^|\/)([Mm]ock|[Ff]ake|[Ss]tub)s?[-_.A-Z][^/]*$/;

/** By its path alone. Wider than what auto-wiring leaves out, which cannot change. */
export function looksLikeTestDouble({ file }: Place, catalog: Catalog): boolean {
  const path = catalog.projectPathOf(file) ?? "";
  return [folders, suffixes, prefixes].some((pattern) => pattern.test(path));
}
