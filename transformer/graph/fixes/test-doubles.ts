import type { Place } from "../../diagnostics/diagnostic.js";
import { mayBeForTests } from "../../test-files.js";
import type { Catalog, Mention } from "../data/catalog.js";

/** Guesses are decided by this, so a wider test would fail builds that use `exact()`. */
export function looksLikeTestDouble({ file }: Place, catalog: Catalog): boolean {
  return mayBeForTests(catalog.projectPathOf(file) ?? "");
}

const doubles = /^(mock(ed)?|fakes?|stub(bed)?|spy|dummy|tests?|testing)$/i;

/** Whether neither its path nor a word of its name, as in `FakeMailer` or `Db.forTests`, makes it a test double. */
export function mayBeOffered({ label, place }: Mention, catalog: Catalog): boolean {
  const words = label.replace(/<.*/s, "").split(/[._]|(?<=[a-z\d])(?=[A-Z])/);
  return !looksLikeTestDouble(place, catalog) && !words.some((word) => doubles.test(word));
}
