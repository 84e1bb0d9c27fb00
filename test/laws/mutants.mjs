// Faults that are put into the lowering on purpose, to show that the laws would catch them.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/**
 * Each is a file of `graph/lower`, its compiled text before and after, the law that has to catch the fault, and the
 * spec at which the search starts. That number only saves time: `--mutants` prints the spec that did catch it.
 */
export const mutants = {
  "the sides are swapped": ["include", "side ? entry.entries", "!side ? entry.entries", "When", 0],
  "an inner when forgets the outer one": ["include", "(around.sides, [{ condition", "([[]], [{ condition", "When", 1],
  "a group counts only on its first side": ["include", "earlier && assumed.isCertain(earlier)", "earlier", "Group", 21],
  "a group's entries come first": [
    "include",
    "order: this.order++, isInWhen: !",
    "order: this.order++ - 1000 * groups.length, isInWhen: !",
    "Group",
    6,
  ],
  "a spread has no members": ["include", "[entry.provider, ...members]", "[entry.provider]", "Discover", 0],
  "what a rule gives is on every side": ["side-table", "each[0].listing, where)", "each[0].listing, [[]])", "When", 1],
  "a listed class is discovered too": ["rules/discover", "chosen.some(rivals) ?", "false ?", "Discover", 18],
  "a class that one side lists is never discovered": [
    "rules/discover",
    "chosen.some(rivals) ?",
    "rivals.length ?",
    "When",
    65,
  ],
  "an override is also added": ["rules/override", "!placed.has(identity)", "true", "Override", 0],
  "a replaced provider stays": ["rules/override", "chosen.some([aim.override]) &&", "false &&", "Override", 0],
  "an override replaces outside its when": ["rules/override", "chosen.some([aim.override]) &&", "", "Override", 18],
  "a replaced decorator stays": ["rules/override", "chosen.some(rivals) ?", "false ?", "Override", 3],
  "an override misses what is in a .with": ["rules/override", '|| each.role === "private"', "", "Override", 159],
  "a scope's override reaches the container": [
    "rules/override",
    "(level.scope, patch.target.scope)",
    "(level.scope, level.scope)",
    "Override",
    10,
  ],
  "an override drops the bindings of its place": [
    "rules/places",
    "provider, isApart ?",
    "provider, false ?",
    "Override",
    48,
  ],
  "two levels share one fake": ["rules/places", "`level ${old.level.id}`", '"level"', "Override", 7],
  "a replaced provider is still started": [
    "rules/successor",
    ", eager: undefined, isBuiltOnlyIfNeeded: true",
    "",
    "Override",
    15,
  ],
};

/** Runs `work` while the build has the fault. Compiled modules call each other through their exports, so those are swapped. */
export async function withMutant(checkout, [file, before, after], work) {
  const path = join(checkout, "dist/cjs/transformer/graph/lower", `${file}.js`);
  const text = readFileSync(path, "utf8");
  if (text.split(before).length !== 2) throw new Error(`${path} should have this text once: ${before}`);
  const require = createRequire(path);
  const [exports, mutated] = [require(path), {}];
  const original = { ...exports };
  new Function(
    "exports",
    "require",
    text.replace(before, () => after),
  )(mutated, require);
  Object.assign(exports, mutated);
  try {
    return await work();
  } finally {
    Object.assign(exports, original);
  }
}
