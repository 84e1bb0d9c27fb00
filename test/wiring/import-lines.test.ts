// The import lines of a generated file change only with what they import.
import { makeProject, writeTree } from "../support/project";
import { generate } from "../support/wiring";

const bundled = { module: "esnext", moduleResolution: "bundler", noEmit: true, paths: { "@/*": ["./src/*"] } };

function importLines(folder) {
  const { files, diagnostics } = generate(folder);
  expect(diagnostics).toBe("");
  return files[0].text.split("\n").filter((line) => line.startsWith("import ") && !line.includes("di-gen"));
}

function appWith(files) {
  const config = { compilerOptions: { strict: true, types: [], lib: ["es2022"], ...bundled } };
  return makeProject({
    "tsconfig.json": { ...config, include: ["src", ".cache/**/*.ts", "generated"] },
    "src/store.ts": "export interface Store { size: number }",
    "src/disk.ts": 'import type { Store } from "@/store";\nexport class Disk implements Store { size = 1 }',
    "src/container.ts": `import { container } from "di-gen";
      import type { Store } from "@/store";
      export const App = container<{ store: Store }>();`,
    ...files,
  });
}

test("files that a build leaves behind change no extension", () => {
  const folder = appWith({});
  expect(importLines(folder)).toEqual(['import { Disk } from "./disk";', 'import type { Store } from "./store";']);
  const clean = importLines(folder);
  writeTree(folder, {
    ".cache/types/app.ts": 'export type { App } from "../../src/container.gen.js";',
    "generated/routes.ts": 'export type { Disk } from "../src/disk.js";',
  });
  expect(importLines(folder)).toEqual(clean);
});

test("a spec with no relative import takes the extension that its generated file is imported with", () => {
  const folder = appWith({ "src/main.ts": 'export { createApp } from "./container.gen.js";' });
  expect(importLines(folder)).toContain('import { Disk } from "./disk.js";');
});

test("a new service adds one line wherever it is needed, and moves none", () => {
  const top = (...needs) =>
    `export class Top { constructor(${needs.map((name) => `readonly ${name}: import("./${name}").Part`)}) {} }`;
  const folder = makeProject(
    {
      ...Object.fromEntries(["a", "k", "m", "z"].map((name) => [`src/${name}.ts`, "export class Part {}"])),
      "src/top.ts": top("m", "k"),
      "src/container.ts": `import { container } from "di-gen";
        import type { Top } from "./top";
        export const App = container<{ top: Top }>();`,
    },
    bundled,
  );
  const specifiers = () => importLines(folder).map((line) => /"(.*)"/.exec(line)?.[1]);
  expect(specifiers()).toEqual(["./k", "./m", "./top"]);
  writeTree(folder, { "src/top.ts": top("z", "k", "a", "m") });
  expect(specifiers()).toEqual(["./a", "./k", "./m", "./top", "./z"]);
});
