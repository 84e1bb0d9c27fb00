// `migrate --write` on apps with tests of their own. The judge is what the app and its test printed on the real library.
import { join } from "node:path";
import { checkout, packages, readTree, runNode } from "../support/project";
import { compile } from "../support/wiring";
import { appWith, migrate } from "./apps";

function printed(folder) {
  expect(compile(folder)).toBe("");
  const programs = ["main", "app.test"].filter((name) => `${name}.ts` in readTree(join(folder, "src")));
  return programs.map((name) => {
    const { stdout, stderr } = runNode(folder, [`out/${name}.js`]);
    expect(stderr).toBe("");
    return stdout;
  });
}

function switched(name) {
  const folder = appWith(
    name.replace("-stays", ""),
    readTree(join(checkout, "test/fixtures/switch", name)),
    {
      ...packages("@types"),
    },
    { types: ["node"] },
  );
  const before = printed(folder);
  const { status, text: report } = migrate(folder, { write: true, force: true });
  expect(status === 0 ? "" : report).toBe("");
  const files = readTree(join(folder, "src"));
  expect(printed(folder)).toEqual(before);
  return { report, files, all: Object.values(files).join("\n"), generated: files["app.container.gen.ts"] };
}

const traces = /from "(tsyringe|inversify|awilix)"|reflect-metadata|@(inject|singleton|scoped|registry|postConstruct)/;

test("a tsyringe app no longer needs tsyringe", () => {
  const { all, files, generated, report } = switched("tsyringe");
  expect(all).not.toMatch(traces);
  for (const name of ["Office", "Inspector", "Sale", "AirMail", "Stamp"]) expect(generated).toContain(`new ${name}(`);
  expect(files["parts.ts"]).toContain("// Keeps the day's letters.\nexport class Office {");
  expect(files["app.container.ts"]).toContain("// In cents for each gram.");
  expect(files["setup.ts"]).not.toMatch(/registerPost|rate|Motto/);
  expect(report).toContain("Town stays, because");
});

test("an Inversify app loses its empty modules, and keeps its factory where it was", () => {
  const { all, files, generated } = switched("inversify");
  expect(all).not.toMatch(traces);
  for (const name of ["Report", "Ledger", "Json", "DiskStore", "Unlisted"]) expect(generated).toContain(`new ${name}(`);
  expect(files).not.toHaveProperty(["modules/rules.ts"]);
  expect(files["modules/formats.ts"]).toContain("context.get<Format>(TYPES.Format, { name })");
  expect(files["app.container.ts"]).toMatch(/ReadonlyMap<string, \(\) => Format>[^]*when\(/);
  expect(all).toContain("// The order matters.");
  expect(files["setup.ts"]).not.toMatch(/shared|DiskStore|Ledger/);
});

test("an Inversify 6 app makes a container for each caller, and a child for each request", () => {
  const { all, generated } = switched("inversify-6");
  expect(all).not.toMatch(traces);
  for (const name of ["Db", "Users", "Page"]) expect(generated).toContain(`new ${name}(`);
});

test("an awilix app keeps its scopes, its disposers and the types of its cradle", () => {
  const { all, generated, report } = switched("awilix");
  expect(all).not.toMatch(traces);
  expect(generated).toMatch(/new Db\([^]*new Cart\(|new Cart\([^]*new Db\(/);
  expect(all).toContain("// Shared, as it keeps a connection.");
  expect(report).toMatch(/Casts and any in the new code[^]*type Untyped = any/);
});

test("what a bridge cannot do stays with the library, which hands out the rest", () => {
  const { files, generated, report } = switched("inversify-stays");
  expect(report).toMatch(/Why Inversify stays \(\d\):\n {2}src\/main.ts:10:4: A bridge has no onActivation\./);
  expect(generated).toMatch(/new Users\(/);
  expect(generated).not.toMatch(/new Db\(/);
  expect(files["parts.ts"].match(/@injectable/g)).toHaveLength(1);
});

test("a class whose file fetches as it is loaded stays with the library", () => {
  const { generated, report } = switched("tsyringe-stays");
  expect(report).toContain("loading its file runs the fetch in log.ts:9");
  expect(generated).toContain("new Clock(");
});
