// `migrate --write` on a Nest app. Real Nest is the judge: the app and its tests must do afterwards what they did before.
import { cpSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decorators } from "../kit/nest-apps";
import {
  checkout,
  makeProject,
  packages,
  readTree,
  runCli,
  runNode,
  sourcesIn,
  temporaryFolder,
} from "../support/project";
import { compile } from "../support/wiring";
import { migrate } from "./apps";

const versions = [10, 11, 12];
const nestOf = (version) => join(checkout, `test/packages/nest-${version}/node_modules`);
let folder, written;
const textOf = (name) => readFileSync(join(folder, "src", name), "utf8");

beforeAll(() => {
  const files = {
    ...sourcesIn("test/fixtures/nest-switch"),
    ...packages("@types"),
    "node_modules/@nestjs": { link: join(nestOf(11), "@nestjs") },
  };
  folder = makeProject(files, { ...decorators, types: ["node"], skipLibCheck: true });
  expect(compile(folder)).toBe("");
  renameSync(join(folder, "out"), join(folder, "before"));
  written = migrate(folder, { write: true, force: true });
  expect(written).toMatchObject({ status: 0 });
  expect(compile(folder)).toBe("");
});

/** Through a link to the checkout, di-gen would load the checkout's Nest. */
function runOn(version) {
  const copy = temporaryFolder();
  symlinkSync(nestOf(version), join(copy, "node_modules"));
  for (const part of ["package.json", "before", "out"])
    cpSync(join(folder, part), join(copy, "app", part), { recursive: true });
  for (const part of ["package.json", "dist/esm"])
    cpSync(join(checkout, part), join(copy, "app/node_modules/di-gen", part), { recursive: true });
  return ["before", "out"].map((build) => {
    const { stdout, stderr } = runNode(copy, [`app/${build}/test/scenarios.js`]);
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  });
}

test.each(versions)("on Nest %i, the app and its tests do what they did", (version) => {
  const [before, after] = runOn(version);
  expect(before.logs.start).toEqual(
    expect.arrayContaining(["ada at db://real users orders db://real 3 nowhere ", "shared: true true false false"]),
  );
  expect(before.logs["another module"]).toContain("faked users orders db://real 3 nowhere ");
  expect(before.logs["a guard"]).toContain("Forbidden resource");
  expect(before.logs.discovery).toContain("Users,true");
  expect(after.logs).toEqual(before.logs);
  expect(before.builtByDiGen).toEqual([]);
  expect(after.builtByDiGen.join(" ")).toBe("Cache Db Farm Orders Reports Settings Signer SqlStore Tally Users");
});

test("the report, the new files and the edits are as recorded", () => {
  const names = ["app.container.ts", "app.nest.ts", "wired.ts", "core.ts", "users/users.module.ts", "app.module.ts"];
  const text = [written.text, ...names.map((name) => `---- ${name}\n${textOf(name)}`)].join("\n");
  const path = join(checkout, "test/fixtures/migrate/nest-switch.txt");
  if (process.env.RECORD) writeFileSync(path, text);
  expect(text).toBe(readFileSync(path, "utf8"));
  expect(textOf("users/users.ts")).toContain('/** Finds users. */\n@Job("nightly")\nexport class Users');
  expect(textOf("users/users.ts")).toContain("@Inject() readonly settings");
  expect(textOf("users/users.ts")).toContain("// Any store will do.\n    readonly store: Store,");
});

test("a second run changes nothing", () => {
  const before = readTree(join(folder, "src"));
  expect(migrate(folder, { write: true, force: true }).status).toBe(0);
  expect(readTree(join(folder, "src"))).toEqual(before);
});

test("an audit afterwards knows which tokens are wired, and takes nothing for unused", () => {
  const { status, stdout, stderr } = runCli(folder, "audit");
  expect(status).toBe(0);
  expect(stdout + stderr).toContain("What a wired class needs from Nest is not read.");
  expect(stdout + stderr).not.toMatch(/DI30[1-46]|cannot be read|Nothing that was read/);
});
