// The options of a test container, with the mocking libraries that the manual names.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { diffLines } from "diff";
import { buildWith } from "../kit/recipes";
import { checkout, makeProject, packages, runNode, writeTree } from "../support/project";
import { generate } from "../support/wiring";

const services = (more = "") => `
export interface Mailer { send(to: string): Promise<string> }
export class Db { #isOpen = true; find(id: number) { return this.#isOpen ? \`user \${id}\` : ""; } }
export async function connect(): Promise<Db> { throw new Error("no network"); }
export class Smtp implements Mailer { constructor() { throw new Error("no network"); } async send() { return "real"; } }
export class Audit { constructor(readonly db: Db) {} }
export class Session { id() { return 0; } }
export class Users { constructor(private readonly db: Db) {} name(id: number) { return this.db.find(id); } }
export async function loadUsers(db: Db) { return new Users(db); }
export class Signup {
  constructor(private readonly mailer: Mailer, private readonly users: Users, private readonly session: Session${more}) {}
  join() { return this.mailer.send(this.users.name(this.session.id())); }
}`;

const app = {
  "src/services.ts": services(),
  "src/container.ts": `import { container, onStart, scope, scoped, singleton } from "di-gen";
import { Audit, connect, loadUsers, Session, type Signup, Smtp } from "./services.js";
export const App = container<{ audit: Audit }>(
  singleton(connect, loadUsers, Smtp, Audit),
  scope<{ signup: Signup }>("request", scoped(Session)),
  onStart(() => { throw new Error("no port"); }),
);`,
  "src/tests.ts": 'import { App } from "./container.js";\nexport const Test = App.testing();',
};

/** One test with the library's mocks, and one with plain objects. */
const testsWith = (library, imports) => `import { peek } from "di-gen/testing";
import { mock } from "${library}";
import { expect, test } from "${imports}";
import { type Db, loadUsers, type Mailer, type Session, Signup } from "./services.js";
import { createTest } from "./tests.gen.js";

test("with mocks", async () => {
  const [db, session] = [mock<Db>(), mock<Session>()];
  db.find.calledWith(7).mockReturnValue("ada");
  session.id.mockReturnValue(7);
  const app = await createTest({}, { Db: db }, { real: [Signup, loadUsers], mock: () => mock<Mailer>() });
  const scope = app.createRequestScope({}, { Session: session });
  await scope.signup.join();
  expect(peek(scope, "Mailer").send).toHaveBeenCalledWith("ada");
  await app.dispose();
});

test("with a mock in the place of an async provider", async () => {
  const app = await createTest({}, {}, { real: [Signup], mock: () => mock<Mailer>() });
  await app.createRequestScope().signup.join();
  expect(peek(app, "Users").name).toHaveBeenCalledTimes(1);
  await app.dispose();
});

test("with plain objects", async () => {
  const app = await createTest({}, { Db: { find: (id) => \`fake \${id}\` }, Mailer: { send: async (to) => to } }, { start: false });
  expect(await app.createRequestScope({}, { Session: { id: () => 3 } }).signup.join()).toBe("fake 3");
});`;

const withParameter = services(", readonly audit: Audit");
const report = (folder) => JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));

test("with vitest-mock-extended, the tests stay as they are when their service gets a parameter", () => {
  for (const source of [services(), withParameter]) {
    const files = {
      ...app,
      "src/services.ts": source,
      "src/signup.test.ts": testsWith("vitest-mock-extended", "vitest"),
    };
    const folder = buildWith("recipes", files, { module: "preserve", noEmit: true, lib: ["es2022", "dom"] });
    runNode(folder, ["node_modules/vitest/vitest.mjs", "run", "--reporter", "json", "--outputFile", "report.json"]);
    expect(report(folder)).toMatchObject({ success: true, numPassedTests: 3 });
  }
});

test("with jest-mock-extended", () => {
  const files = {
    ...app,
    ...packages("jest-mock-extended", "@jest/globals"),
    "package.json": { name: "app", jest: { roots: ["out"], transform: {} } },
    "src/signup.test.ts": testsWith("jest-mock-extended", "@jest/globals"),
  };
  const folder = buildWith("recipes", files, { verbatimModuleSyntax: false });
  runNode(folder, [join(checkout, "node_modules/jest/bin/jest.js"), "-i", "--json", "--outputFile", "report.json"]);
  expect(report(folder)).toMatchObject({ success: true, numPassedTests: 3 });
});

test.each([
  ["a scoped service", withParameter],
  ["a singleton that had none", services().replace("constructor() {", "constructor(readonly audit: Audit) {")],
  [
    "an early singleton, for a late one",
    services().replace("(readonly db: Db)", "(readonly db: Db, readonly mailer: Mailer)"),
  ],
])("a parameter more for %s changes at most five lines of a test container", (_, source) => {
  const folder = makeProject(app);
  const testContainer = () => generate(folder).files.find(({ path }) => path.endsWith("tests.gen.ts")).text;
  const before = testContainer();
  writeTree(folder, { "src/services.ts": source });
  const changes = diffLines(before, testContainer());
  const count = (kind) => changes.reduce((sum, change) => sum + (change[kind] ? change.count : 0), 0);
  expect(count("added")).toBeGreaterThan(0);
  expect(Math.max(count("added"), count("removed"))).toBeLessThanOrEqual(5);
});
