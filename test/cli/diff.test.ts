import { filesOfPage } from "../docs/markdown";
import { loadBuilt, makeProject, runCli, runNode, temporaryFolder, writeTree } from "../support/project";
import { generate } from "../support/wiring";
import { dependency, makeApp, read, spec, withError } from "./support";

const { changesBetween } = loadBuilt("cli/diff/changes.js");

const parts = `export interface Mailer { id: string }
export class Smtp implements Mailer { id = "smtp"; }
export class Ses implements Mailer { id = "ses"; }
export class Clock {}
export class Client { constructor(readonly url: string) {} }
export class Signup { constructor(readonly mailer: Mailer, readonly clock: Clock) {} }
export class Mirror { constructor(readonly main: Client, readonly spare: Client) {} }
export class Fanout { constructor(readonly mailers: Mailer[]) {} }`;

function graphsOf(roots, entries, top = "") {
  const container = `import * as di from "di-gen";
import { Client, Clock, Fanout, Mirror, Ses, Signup, Smtp } from "./parts.js";
import * as other from "./other.js";${top}
export const App = di.container<{ ${roots} }>(${entries.replace(/(?<![.\w])(\w+)(?=[(<])/g, "di.$1")});`;
  const other = 'import type { Mailer } from "./parts.js";\nexport class Smtp implements Mailer { id = "other"; }';
  return generate(
    makeProject({ "src/parts.ts": parts, "src/other.ts": other, "src/container.ts": container }),
  ).graphs();
}

const client = (url) => `transient(Client).with({ url: value("${url}") })`;
const mirror = (main, spare) => `singleton(Mirror).with({ main: ${main}, spare: ${spare} })`;
const choice = (one, other) => `when(() => Date.now() > 0, singleton(${one})).otherwise(singleton(${other}))`;

test.each([
  [
    "another provider",
    ["signup: Signup", "singleton(Smtp)", "singleton(Ses)"],
    [
      "! Signup(mailer) gets Ses in place of Smtp",
      "+ Ses, singleton, at src/parts.ts:3",
      "- Smtp, singleton, at src/parts.ts:2",
    ],
  ],
  [
    "a class of the same name",
    ["signup: Signup", "singleton(Smtp)", "singleton(other.Smtp)"],
    [
      "! Signup(mailer) gets Smtp of src/other.ts in place of Smtp of src/parts.ts",
      "+ Smtp, singleton, at src/other.ts:2",
      "- Smtp, singleton, at src/parts.ts:2",
    ],
  ],
  [
    "a lifetime and an owner",
    [
      "",
      'singleton(Smtp, Clock), scope<{ signup: Signup }>("request")',
      'singleton(Smtp), scope<{ signup: Signup }>("request", scoped(Clock))',
    ],
    ["! Clock is scoped in request, and was singleton"],
  ],
  [
    "the order of a collection",
    ["fanout: Fanout", "singleton(Smtp, Ses)", "singleton(Ses, Smtp)"],
    ["! Fanout(mailers) gets [Ses, Smtp] in place of [Smtp, Ses]"],
  ],
  [
    "swapped bindings",
    ["mirror: Mirror", mirror(client("a"), client("b")), mirror(client("b"), client("a"))],
    [
      '! Client(url) gets value<string>("b") in place of value<string>("a")',
      '! Client(url) gets value<string>("a") in place of value<string>("b")',
    ],
  ],
  [
    "swapped sides",
    ["signup: Signup", choice("Smtp", "Ses"), choice("Ses", "Smtp")],
    [expect.stringMatching(/^! Signup\(mailer\) gets Ses when .* or Smtp unless .* in place of Smtp when /)],
  ],
  [
    "an instance that is no longer shared",
    [
      "mirror: Mirror",
      'singleton(Client), value("a").named("url")',
      'singleton(Client), value("a").named("url"), singleton(Mirror).with({ spare: singleton(Client) })',
    ],
    [
      "! Mirror(spare) gets another instance of Client",
      "! Mirror is singleton, and was unlisted",
      "+ Client, singleton, at src/parts.ts:5",
    ],
  ],
  [
    "a new scope",
    ["", "singleton(Smtp)", 'singleton(Smtp), scope<{ clock: Clock }>("job")'],
    ["+ job.clock gets Clock", "+ Clock, unlisted in job, at src/parts.ts:4"],
  ],
])("%s", (_, [roots, before, after], wanted) => {
  const lines = changesBetween(graphsOf(roots, before), graphsOf(roots, after));
  expect([...lines].map((line) => line.replace(" App:", ""))).toEqual(wanted);
});

test("moved lines, reordered entries and another rule are no change", () => {
  const entries = ["singleton(Smtp)", mirror(client("a"), client("b"))];
  const before = graphsOf("mirror: Mirror; signup: Signup", [...entries, "singleton(Signup)"].join());
  const bound = "singleton(Signup).with({ mailer: use<Smtp>() })";
  const after = graphsOf("signup: Signup; mirror: Mirror", [bound, ...entries.toReversed()].join(), "\n\n");
  expect([...changesBetween(before, after)]).toEqual([]);
});

test("the command compares a file with the project or with another file, and refuses what is no graph", () => {
  const folder = makeApp();
  runCli(folder, "graph", "--out", "before.json");
  expect(runCli(folder, "diff", "before.json")).toEqual({ status: 0, stdout: "", stderr: "The wiring is the same.\n" });
  writeTree(folder, withError);
  expect(runCli(folder, "diff", "before.json")).toEqual({
    status: 1,
    stdout: expect.stringContaining("! App: Server(mailer) gets an error in place of SmtpMailer\n"),
    stderr: expect.stringContaining("error DI001"),
  });

  const elsewhere = temporaryFolder();
  const graph = read(folder, "before.json");
  writeTree(elsewhere, {
    "a.json": graph,
    "b.json": graph.replace('"container": "App"', '"container": "W\\u001beb"'),
    "later.json": { version: 2 },
    "cut.json": graph.slice(0, 99),
    "odd.json": graph.replace(/"providers": \[\s*1\s*\]/, '"providers": [7]'),
  });
  expect(runCli(elsewhere, "diff", "a.json", "b.json")).toMatchObject({
    status: 1,
    stdout: "+ W\\u001beb is a new container\n- the container App is gone\n",
  });
  const refusal = (...args) => runCli(elsewhere, "diff", ...args);
  for (const name of ["cut.json", "odd.json"])
    expect(refusal(name, "a.json")).toMatchObject({ status: 2, stderr: expect.stringContaining("is not a graph") });
  expect(refusal("a.json", "later.json")).toMatchObject({ status: 2, stderr: expect.stringContaining("Upgrade") });
  expect(refusal("none.json")).toMatchObject({ status: 2, stderr: expect.stringContaining("cannot be read") });
  expect(refusal("a.json", "a.json", "--container", "Other").status).toBe(2);
});

test("the manual's recipe finds the domain's needs for other layers' types", () => {
  const folder = makeProject({
    ...filesOfPage("pull-requests.md"),
    ...dependency("pg", "export declare class Pool {}"),
    "src/container.ts": `${spec('singleton(Pool, Sql), value(1).named("size")', 'import { Pool } from "pg";\nimport { value } from "di-gen";\nimport { Sql } from "./sql.js";')}`,
    "src/server.ts": 'export { Orders as Server } from "./domain/orders.js";',
    "src/sql.ts": `import type { Repo } from "./domain/orders.js";
export class Sql implements Repo<Row> { rows: Row[] = []; }
export interface Row { id: number }`,
    "src/domain/orders.ts": `import type { Pool } from "pg";
import type { Row, Sql } from "../sql.js";
export interface Repo<T> { rows: T[] }
export class Orders {
  constructor(readonly repo: Repo<Row>, readonly size: number, readonly all: Sql[], readonly pool: () => Pool) {}
}`,
  });
  expect(runCli(folder, "graph", "--out", "graph.json").status).toBe(0);
  expect(runNode(folder, ["scripts/layers.mjs"])).toMatchObject({
    status: 1,
    stderr: "Orders(all) needs Sql[], of src/sql.ts\nOrders(pool) needs Pool, of pg/index.d.ts\n",
  });
});
