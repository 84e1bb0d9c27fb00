import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { makeProject, runNode } from "../support/project";
import { generate, generateAndRun } from "../support/wiring";
import { shop, shopOutput } from "./shop";

function bundle(folder) {
  const options = { bundle: true, minify: true, format: "esm", target: "es2022", write: false };
  const { buildSync } = globalThis.requireOutsideJest("esbuild");
  return buildSync({ ...options, entryPoints: [join(folder, "src/main.ts")] }).outputFiles[0].text;
}

test("a minified bundle behaves like the compiler's output", () => {
  const folder = makeProject(shop);
  expect(generateAndRun(folder).stdout).toBe(shopOutput);
  const code = bundle(folder);
  expect(code).not.toMatch(/class (Server|Pool)\b/);
  expect(runNode(folder, ["--input-type=module", "--eval", code]).stdout).toBe(shopOutput);
});

test.each([false, true])("ten plain services bundle to under 700 bytes gzipped (standalone: %s)", (standalone) => {
  const dependents = Array.from(
    { length: 9 },
    (_, n) => `export class S${n + 1} { constructor(readonly s: S${n}) {} }`,
  );
  const folder = makeProject({
    "src/services.ts": ["export class S0 {}", ...dependents].join("\n"),
    "src/container.ts": `
      import { container } from "di-gen";
      import type { S9 } from "./services.js";
      export const App = container<{ top: S9 }>();`,
    "src/main.ts": 'import { createApp } from "./container.gen.js";\nconsole.log(createApp().top);',
  });
  generate(folder, { standalone });
  const code = bundle(folder);
  expect(gzipSync(code).length).toBeLessThan(700);
  expect(code).not.toMatch(/Promise|AggregateError|\$owned|"providers"/);
});
