// Prints docs/diagnostics.md from the built registry of codes. `npm run docs` saves it.
import { registry } from "../dist/cjs/transformer/diagnostics/registry.js";

const sections = Object.entries(registry).map(
  ([code, { severity, set, title, cause, remedy }]) =>
    `## ${code}\n\n**${title}** (${severity}${set ? `, set ${set}` : ""}). ${cause}\n\nFix: ${remedy}`,
);

console.log(`# Diagnostics

<!-- Generated from transformer/diagnostics/registry.ts by \`npm run docs\`. -->

One run reports each independent fault once, in the format of \`tsc\`, at the parameter or entry to change. Below that
line come the path from a root, any near misses or candidates, and the fix. The README [shows one](../README.md#an-error).

After an error nothing is written, so the last good generated file stays. A warning fails the run only with \`--strict\`.
[Guesses](guesses.md) have rules of their own. The codes from DI301 on are those of [\`di-gen audit\`](audit.md), which checks
another container.

${sections.join("\n\n")}`);
