import { join } from "node:path";
import { loadBuilt, makeProject, readTree, runCli, strictest, writeTree } from "../support/project";
import { generateAndRun } from "../support/wiring";
import { read } from "./support";

const main = (specifier) =>
  `import { createApp } from "${specifier}";\nconsole.log(createApp().greeter.greet("you"));\n`;

test("in a folder with no tsconfig, the result generates and runs, and a second init changes nothing", () => {
  const folder = makeProject({ "tsconfig.json": undefined, "src/host.d.ts": undefined });
  expect(runCli(folder, "init")).toEqual({
    status: 0,
    stderr: "",
    stdout: `Wrote tsconfig.json
Wrote src/container.ts
Wrote src/greeter.ts
Added the script "generate" to package.json
Next: npm run generate, and import createApp from src/container.gen.ts
`,
  });
  expect(JSON.parse(read(folder, "package.json")).scripts).toEqual({ generate: "di-gen" });
  writeTree(folder, { "src/main.ts": main("./container.gen.js") });
  expect(read(folder, "src/container.ts")).toContain("container<{ greeter: Greeter }>(exact(2));");
  expect(generateAndRun(folder, {}, "dist/main.js").stdout).toBe("Hello, you!\n");

  const state = () => [readTree(join(folder, "src")), read(folder, "package.json")];
  const before = state();
  expect(runCli(folder, "init").stdout).toBe("src/container.ts is a spec already\nNext: npm run generate\n");
  expect(state()).toEqual(before);
});

test("it takes free names in a folder that the tsconfig includes, and imports as the module mode does", () => {
  const mine = { "container.ts": "export const docker = 1;\n", "greeter.ts": "export const hi = 1;\n" };
  const compilerOptions = { ...strictest, module: "commonjs", verbatimModuleSyntax: false, rootDir: "." };
  const folder = makeProject({
    "package.json": { scripts: { generate: "prisma generate" } },
    "tsconfig.json": { compilerOptions, include: ["lib", "src/host.d.ts"] },
    "lib/main.ts": main("./container2.gen"),
  });
  writeTree(join(folder, "lib"), mine);
  expect(runCli(folder, "init").stdout).toContain("Wrote lib/container2.ts\nWrote lib/greeter2.ts\n");
  expect(readTree(join(folder, "lib"))).toMatchObject(mine);
  expect(JSON.parse(read(folder, "package.json")).scripts).toEqual({ generate: "prisma generate", "di-gen": "di-gen" });
  expect(generateAndRun(folder, {}, "out/lib/main.js").stdout).toBe("Hello, you!\n");
});

test.each([
  ["broken", '{ "name": '],
  ["in Latin-1", Buffer.from('{ "author": "José" }', "latin1")],
])("a package.json that is %s stops it before it writes", (_, manifest) => {
  const folder = makeProject({ "package.json": manifest });
  expect(runCli(folder, "init")).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("package.json cannot be read"),
  });
  expect(Object.keys(readTree(join(folder, "src")))).toEqual(["host.d.ts"]);
});

test.each([
  [
    '{\n\t"scripts": {\n\t\t"a": "b"\n\t},\n\t"files": ["x"]\n}',
    '{\n\t"scripts": {\n\t\t"a": "b",\n\t\t"n": "c"\n\t},\n\t"files": ["x"]\n}',
  ],
  [
    '\uFEFF{\r\n    "name": "é"\r\n}\r\n',
    '\uFEFF{\r\n    "name": "é",\r\n    "scripts": {\r\n        "n": "c"\r\n    }\r\n}\r\n',
  ],
  ['{\n  "scripts": {}\n}\n', '{\n  "scripts": {\n    "n": "c"\n  }\n}\n'],
  ['{"name":"a"}', '{"name":"a","scripts":{"n":"c"}}'],
  ["{}\n", '{\n  "scripts": {\n    "n": "c"\n  }\n}\n'],
])("the script keeps the formatting of %j", (before, after) => {
  const { addScript } = loadBuilt("cli/init/add-script.js");
  expect(addScript(before, "n", "c")).toBe(after);
});

test("says what a project from tsc --init and npm init still needs", () => {
  const needs = "npm pkg set type=module";
  expect(runCli(makeProject({ "package.json": { name: "app" } }), "init").stdout).toContain(needs);
  expect(runCli(makeProject({}), "init").stdout).not.toContain(needs);
});
