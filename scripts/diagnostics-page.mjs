// Prints docs/diagnostics.md from the built registry of codes. `npm run docs` saves it.
import { registry } from "../dist/cjs/transformer/diagnostics/registry.js";

const codes = Object.entries(registry);
const rows = codes.map(
  ([code, { severity, set, title }]) =>
    `| [${code}](#${code.toLowerCase()}) | ${severity}${set ? `, set ${set}` : ""} | ${title} |`,
);
const sections = codes.map(
  ([code, { title, cause, remedy }]) => `## ${code}\n\n**${title}.** ${cause}\n\nFix: ${remedy}`,
);

console.log(`# Diagnostics

<!-- Generated from transformer/diagnostics/registry.ts by \`npm run docs\`. -->

One run reports each independent fault once, in the format of \`tsc\`, at the parameter or entry to change. Below that
line come the path from a root, any near misses or candidates, and the fix. The README [shows one](../README.md#an-error).

After an error nothing is written, so the last good generated file stays. A warning fails the run only with \`--strict\`.
A [guess](guesses.md) never fails \`--strict\`. In a container with \`exact(2)\`, it is an error. \`exact()\` refuses
only the first set.
The codes from DI301 on are those of [\`di-gen audit\`](audit.md), which checks another container.

| Code | Severity | Fault |
|---|---|---|
${rows.join("\n")}

${sections.join("\n\n")}`);
