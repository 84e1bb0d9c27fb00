// Published libraries: what `di-gen library` writes, and what a project that installs it makes of that.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { libraryOf, publishLibrary, writeLibrary } from "../support/libraries";
import {
  checkout,
  makeProject,
  readTree,
  runCli,
  runNode,
  strictest,
  temporaryFolder,
  writeTree,
} from "../support/project";
import { compile, generate, generateAndRun } from "../support/wiring";

const lenient = { verbatimModuleSyntax: false, noUnusedParameters: false, removeComments: true };
const libraryFile = "node_modules/checks/out/di-gen.library.json";

function makeLibrary(name, manifest, files, options = {}) {
  const defaults = { name, type: "module", exports: "./out/index.js" };
  return makeProject({ "package.json": { ...defaults, ...manifest }, ...files }, { ...lenient, ...options });
}

/** As from a registry: with no sources. */
function install(app, ...libraries) {
  for (const folder of libraries) {
    const { name } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    for (const part of ["package.json", "out"])
      cpSync(join(folder, part), join(app, "node_modules", name, part), { recursive: true });
  }
  return app;
}

const time = {
  "src/index.ts": `export interface Clock { now(): number }
let made = 0;
/** @transient */
export class Ticket { readonly number = ++made; }
export class FixedClock implements Clock { now() { return 7; } }`,
};

const checks = {
  "src/check.ts": "export interface Check { run(): string }",
  "src/checks/stock.ts": `import type { Clock, Ticket } from "time";
import type { Check } from "@/check.js";
export class Stock implements Check {
  constructor(private clock: Clock, private one: Ticket, private other: Ticket) {}
  run() { return \`stock at \${this.clock.now()}, \${this.one === this.other ? "one ticket" : "two tickets"}\`; }
}`,
  "src/checks/fraud.ts": `import type { Check } from "../check.js";
export class Fraud implements Check { constructor(private limit: number) {} run() { return \`fraud over \${this.limit}\`; } }`,
  "src/index.ts": `import { discover, group, singleton, value } from "di-gen";
import type { Check } from "./check.js";
export type { Check };
export * from "./checks/stock.js";
export * from "time";
export const Checks = group(singleton(discover<Check>("./checks/**")), value(6 * 7).named("limit"));`,
};

const app = {
  "src/container.ts": `import { type Check, Checks } from "checks";
import { container, exact } from "di-gen";
export const App = container<{ checks: Check[] }>(exact(2), Checks);`,
  "src/main.ts": `import { createApp } from "./container.gen.js";
for (const check of createApp().checks) console.log(check.run());`,
};
const output = "fraud over 42\nstock at 7, two tickets\n";

/** `checks` depends on `time`, has an alias of its own, and exports one of its checks by a subpath alone. */
function published(type) {
  const inner = makeLibrary("time", { type }, time);
  publishLibrary(inner);
  const exports = { ".": "./out/index.js", "./checks/*": "./out/checks/*.js" };
  const outer = install(makeLibrary("checks", { type, exports }, checks, { paths: { "@/*": ["./src/*"] } }), inner);
  publishLibrary(outer);
  return [inner, outer];
}

const appOn = (libraries, type = "module", files = {}) =>
  install(
    makeProject({ ...app, "package.json": { name: "app", type }, ...files }, { ...lenient, skipLibCheck: true }),
    ...libraries,
  );

let modules;
beforeAll(() => (modules = published("module")));

test.each(["module", "commonjs"])(
  "a library that depends on another keeps its groups, tags and classes: %s",
  (type) => {
    const { stdout, diagnostics, files } = generateAndRun(appOn(type === "module" ? modules : published(type), type));
    expect([stdout, diagnostics]).toEqual([output, ""]);
    const specifiers = new Set(files[0].text.match(/(?<=from ")(?!di-gen)[^"]+/g));
    expect([...specifiers]).toEqual(["checks", "checks/checks/fraud"]);
  },
);

test("a package that is built both ways is read as the kind of module that imports it", () => {
  const declared = "export declare class Pool { private pool; }";
  const both = (folder) => ({ ".": { import: `./out/${folder}.mjs`, require: `./out/${folder}.cjs` } });
  const pool = makeLibrary(
    "pool",
    { exports: both("pool") },
    {
      ...{ "out/pool.d.mts": declared, "out/pool.mjs": "export class Pool {}" },
      ...{ "out/pool.d.cts": declared, "out/pool.cjs": "exports.Pool = class Pool {};" },
    },
  );
  const exports = { ".": { import: "./out/esm/index.js", require: "./out/cjs/index.js" } };
  const source = 'import type { Pool } from "pool";\nexport class Users { constructor(readonly pool: Pool) {} }';
  const users = install(makeLibrary("users", { exports }, { "src/index.ts": source }, { outDir: "out/esm" }), pool);
  expect(compile(users)).toBe("");
  writeTree(users, {
    "out/cjs/package.json": { type: "commonjs" },
    "out/cjs/index.d.ts": readFileSync(join(users, "out/esm/index.d.ts"), "utf8"),
    "out/cjs/index.js": "exports.Users = class Users { constructor(pool) { this.pool = pool; } };",
  });
  writeLibrary(users);
  for (const type of ["module", "commonjs"]) {
    const folder = appOn([pool, users], type, {
      "src/container.ts": `import { container, singleton } from "di-gen";
import { Pool } from "pool";
import type { Users } from "users";
export const App = container<{ users: Users }>(singleton(Pool));`,
      "src/main.ts": 'import { createApp } from "./container.gen.js";\nconsole.log(createApp().users);',
    });
    expect(generateAndRun(folder).stdout).toBe("Users { pool: Pool {} }\n");
  }
});

test("the command reads a new version of the library, though its cache has the old one", () => {
  const folder = appOn(modules);
  expect(runCli(folder, "--strict")).toMatchObject({ status: 0, stderr: "" });
  const newer = install(makeProject(readTree(modules[1])), modules[0]);
  writeTree(newer, { "src/index.ts": checks["src/index.ts"].replace("6 * 7", "100") });
  expect(compile(newer)).toBe("");
  expect(runCli(newer, "library")).toEqual({ status: 0, stdout: "Wrote out/di-gen.library.json\n", stderr: "" });
  expect(runCli(install(folder, newer)).stdout).toBe("Wrote src/container.gen.ts\n");
  expect(readFileSync(join(folder, "src/container.gen.ts"), "utf8")).toContain("100");
});

test("the ts-patch plugin reads it too", () => {
  const plugins = [{ transform: "di-gen/plugin", transformProgram: true }];
  const compilerOptions = { ...strictest, skipLibCheck: true, plugins };
  const folder = appOn(modules, "module", { "tsconfig.json": { compilerOptions, include: ["src"] } });
  const tspc = ["--no-opt", join(checkout, "node_modules/ts-patch/bin/tspc.js")];
  expect(runNode(folder, tspc, { TSP_CACHE_DIR: temporaryFolder() })).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(runNode(folder, ["out/main.js"]).stdout).toBe(output);
});

test("a file of version 1 is read", () => {
  const stored = join(checkout, "test/fixtures/stored/library-1");
  expect(generateAndRun(appOn([join(stored, "time"), join(stored, "checks")])).stdout).toBe(output);
});

describe("a project refuses a library file that is", () => {
  const damaged = /^\S+di-gen.library.json is damaged. Install the package again/;
  test.each([
    ["cut short", libraryFile, (text) => text.slice(0, 200), damaged],
    ["empty", libraryFile, () => "", damaged],
    ["no object", libraryFile, () => "null", damaged],
    ["edited", libraryFile, (text) => text.replace("6 * 7", "6 * 8"), damaged],
    [
      "of a newer version",
      libraryFile,
      () => '{ "version": 2 }',
      /has version 2, and this di-gen reads up to version 1. Upgrade di-gen./,
    ],
    [
      "older than a group",
      "node_modules/checks/out/index.js",
      (text) => text.replace("6 * 7", "1"),
      /is stale: out\/index.js has changed/,
    ],
    [
      "older than a class",
      "node_modules/checks/out/checks/fraud.d.ts",
      (text) => text.replace("limit: number", ""),
      /is stale: out\/checks\/fraud.d.ts/,
    ],
  ])("%s", (_, path, change, message) => {
    const folder = appOn(modules);
    writeFileSync(join(folder, path), change(readFileSync(join(folder, path), "utf8")));
    expect(() => generate(folder)).toThrow(message);
  });

  test("missing, by saying who can mend that", () => {
    const folder = appOn(modules);
    rmSync(join(folder, libraryFile));
    expect(generate(folder).diagnostics).toContain("fix: have the package's author run di-gen library");
  });
});

test("other line ends and a byte-order mark do not make it stale", () => {
  const folder = appOn(modules);
  for (const [path, text] of Object.entries(readTree(join(folder, "node_modules/checks"))))
    writeFileSync(join(folder, "node_modules/checks", path), `\uFEFF${text.replaceAll("\n", "\r\n")}`);
  expect(generate(folder).diagnostics).toBe("");
});

describe("di-gen library", () => {
  test("fails on each thing that a project could not import, and writes nothing", () => {
    const folder = makeLibrary(
      "shop",
      {},
      {
        "src/parts.ts": `export interface Rule { readonly id: 1 }
export class Hidden implements Rule { readonly id = 1; }
export class Helper {}
export class Spare {}
export class Bound {}
export class Shop { constructor(readonly helper: Helper, readonly bound: Bound, readonly spare?: Spare) {} }
export const close = () => {};`,
        "src/index.ts": `import { discover, group, singleton, value, when } from "di-gen";
import { close, type Rule, Shop } from "./parts.js";
export { Shop };
const secret = 1;
export const Shops = group(
  singleton(Shop).with({ bound: value({}) }).disposeWith(close),
  when(() => true, singleton(discover<Rule>()), value(secret).named("secret")),
);`,
      },
    );
    expect(compile(folder)).toBe("");
    const { status, stderr } = runCli(folder, "library");
    expect([status, stderr.match(/^src.*/gm)]).toEqual([
      1,
      [
        "src/index.ts(4,7): error DI006: secret is not exported, so the generated file cannot import it",
        "src/parts.ts(2,14): error DI006: the package does not export Hidden, so a project that lists its entries cannot import it",
        "src/parts.ts(3,14): error DI006: the package does not export Helper, so a project that lists its entries cannot import it",
        "src/parts.ts(7,14): error DI006: the package does not export close, so a project that lists its entries cannot import it",
      ],
    ]);
    expect(existsSync(join(folder, "out/di-gen.library.json"))).toBe(false);
  });

  const one = { "src/index.ts": "export class One {}", "out/index.d.ts": "export declare class One {}" };
  test.each([
    [
      "a package that is not built",
      {},
      { ...one, "out/index.d.ts": undefined },
      /leads to no declaration file. Build the package first/,
    ],
    ["an old build", {}, { ...one, "src/index.ts": "export class Two {}" }, /exports Two, which its declarations lack/],
    [
      "an entry with no source",
      { exports: "./out/main.js" },
      { ...one, "out/main.d.ts": "" },
      /cannot tell which source \S*main.d.ts is built from/,
    ],
    [
      "files that leave it out",
      { files: ["out/**/*.{js,ts}"] },
      one,
      /would leave out\/di-gen.library.json out of the package/,
    ],
  ])("refuses %s", (_, manifest, files, message) => {
    expect(() => libraryOf(makeLibrary("one", manifest, files))).toThrow(message);
  });

  test("refuses a path into another package, and stores neither tests nor what nothing exports", () => {
    const files = { ...one, "src/one.test.ts": "export {};", "src/seed.ts": "export {};" };
    expect(Object.keys(JSON.parse(libraryOf(makeLibrary("one", {}, files)).text).library.sources)).toEqual([
      "src/index.ts",
    ]);
    const stray = {
      ...one,
      "src/index.ts": 'import "../other/two.js";\nexport class One {}',
      "other/package.json": { name: "other" },
      "other/two.ts": "export {};",
    };
    expect(libraryOf(makeLibrary("one", {}, stray)).diagnostics).toMatch(
      /DI006: "..\/other\/two.js" leads out of the package/,
    );
  });
});

describe("in a workspace, a library's discover", () => {
  function linked(files) {
    const library = makeLibrary(
      "rules",
      { exports: { ".": "./out/index.js", "./late": "./out/late.js" } },
      {
        "src/index.ts": `import { discover, group, singleton } from "di-gen";
export interface Rule { readonly id: string }
export interface Store { readonly id: string }
export class Early implements Rule, Store { id = "early"; }
export const Rules = group(singleton(discover<Rule>()));`,
        "src/late.ts": `import type { Rule, Store } from "./index.js";
export class Late implements Rule { id = "late"; }
export class OtherStore implements Store { id = "other"; }`,
        "src/rule.test.ts":
          'import type { Rule } from "./index.js";\nexport class Fake implements Rule { id = "fake"; }',
        ...files,
      },
    );
    expect(compile(library)).toBe("");
    return makeProject({
      "package.json": { name: "app", type: "module", dependencies: { rules: "*" } },
      "node_modules/rules": { link: library },
      "src/container.ts": `import { container } from "di-gen";
import { type Rule, Rules, type Store } from "rules";
export const App = container<{ rules: Rule[] }>(Rules);
export const Other = container<{ store: Store }>();`,
      "src/main.ts": `import { createApp, createOther } from "./container.gen.js";
console.log(createApp().rules.map(({ id }) => id).join(), createOther().store.id);`,
    });
  }

  test("sees the files that nothing imports, which auto-wiring does not", () => {
    expect(generateAndRun(linked({})).stdout).toBe("early,late early\n");
  });

  test("says so if it finds a class that cannot be imported", () => {
    const hidden = 'import type { Rule } from "./index.js";\nexport class Hidden implements Rule { id = ""; }';
    expect(generate(linked({ "src/hidden.ts": hidden })).diagnostics).toContain(
      'DI006: Hidden is not exported by "rules"',
    );
  });
});
