import type { Place } from "../../diagnostics/diagnostic.js";
import { mayBeForTests } from "../../test-files.js";
import type { Catalog } from "../data/catalog.js";

export function looksLikeTestDouble({ file }: Place, catalog: Catalog): boolean {
  return mayBeForTests(catalog.projectPathOf(file) ?? "");
}
