import { explain } from "../../dist/cjs/cli/views/why.js";
import { makeProject } from "../support/project";
import { generate } from "../support/wiring";
import { awkward, awkwardNames, broken, chain, graphOf, need, shop, unreadable } from "./graphs.js";

const headlines = (query, ...graphs) => explain(query, graphs).text.match(/^\S.*/gm);

test("gives the provider, rule, lifetime, owner, place, needs, users and path", () => {
  expect(explain("Mailer", [shop, broken])).toEqual({
    found: true,
    text: `App: Mailer is served by SmtpMailer
  kind: class
  lifetime: singleton, one per container
  owner: container App
  place: src/mail.ts:4
  needs:
    settings: Settings -> settings (matched by type)
  needed by:
    Checkout(mailer) at src/checkout.ts:8 needs Mailer: matched by type
  path: request.checkout -> Checkout(mailer) -> SmtpMailer
`,
  });
});

test.each([
  ["SmtpMailer", "App: SmtpMailer is a provider"],
  ["connect", "kind: function, async, disposable"],
  ["Pool", "needs Promise<Pool>: matched by type, started but not waited for"],
  ["settings", "needs Settings: matched by name"],
  ["Server", "App.server, a root, needs Server"],
  ["()=>Server", "built on demand through a thunk"],
  ["Invoice", "built anew at each call of a factory"],
  ["Checkout", "auto-wired"],
  ["Cart", "owner: scope session"],
  ["Tracer", "optional and left empty"],
  ["string", "passed by the caller"],
  ["Scope<Session>", "given the opener of scope session"],
  ["Server", "plugins: readonly Plugin[] -> Metrics, Health (collected"],
  ["Billing", "payments: Payments (not wired)"],
  ["request", "inside: scope session\n  roots:\n    checkout: Checkout -> Checkout"],
  ["Unused", "needed by: nothing\n  path: no root reaches it\n  warning DI101"],
  ["Ledger", "error DI002: cycle"],
  ["Clock", "path: Broken.clock\n  error DI001: nothing provides Clock"],
])("%s is explained", (query, words) => {
  expect(explain(query, [shop, broken])).toEqual({ found: true, text: expect.stringContaining(words) });
});

test("a missing type comes with its own error, not its consumer's others", () => {
  expect(explain("Payments", [broken]).text).toBe(`Broken: Payments could not be wired
  needed by:
    Billing(payments) at src/p1.ts:2 needs Payments: not wired
  path: Broken.orders -> Orders(billing) -> Billing(payments)
  error DI001: nothing provides Payments, needed by Billing(payments) (src/container.ts:6)
    fix: add singleton(Stripe).as<Payments>() to Broken
`);
});

test("a collection's element type finds each member, in each container", () => {
  expect(headlines("Plugin", shop, { ...shop, container: "TestApp" })).toEqual(
    ["App", "TestApp"].flatMap((app) =>
      ["Metrics", "Health"].map((name) => `${app}: readonly Plugin[] is served by ${name}`),
    ),
  );
});

test("a bare name finds every type of that name, and a full one only its own", () => {
  const names = ["Repo (src/a.ts)", "Repo (src/(shop)/b.ts)", "Store<User (src/a.ts)>", "Store<Order>", "Repository"];
  const graph = graphOf("App", [], [...names.map((name) => ({ name })), { name: "Db", named: "replica" }]);
  const found = (query) => headlines(query, graph).map((line) => /^App: (.*) is a provider$/.exec(line)[1]);
  expect(found("Repo")).toEqual(names.slice(0, 2));
  expect(found("Repo (src/a.ts)")).toEqual([names[0]]);
  expect(found("Store<User>")).toEqual([names[2]]);
  expect(found("Store")).toEqual(names.slice(2, 4));
  expect(found("replica")).toEqual(["Db"]);
});

test("the candidates of a need that failed do not serve it", () => {
  const graph = graphOf("App", [need("log", "Log", [0, 1], { rule: "missing" })], [{ name: "A" }, { name: "B" }]);
  expect(headlines("Log", graph)).toEqual(["App: Log could not be wired"]);
});

test.each([
  ["Mialer", "close names: Mailer\n"],
  ["mailer", "close names: Mailer, SmtpMailer\n"],
  ["Zebra", "di-gen graph lists"],
  ["__proto__", "di-gen graph lists"],
  ["", "di-gen graph lists"],
])("the unknown %j gets help", (query, help) => {
  expect(explain(query, [shop, unreadable])).toEqual({ found: false, text: expect.stringContaining(help) });
});

test("names stay on their line and cannot steer the terminal", () => {
  for (const [name, shown] of awkwardNames) {
    expect(headlines(name, awkward(name))[0]).toBe(`${shown}: ${shown} is a provider`);
  }
});

test("a very long path is shortened in the middle", () => {
  const { text } = explain("Link19999", [chain(20_000)]);
  expect(text).toMatch(/path: Chain\.first -> .* -> … 19984 more … -> .* -> Link19998\(next\) -> Link19999\n/);
});

test("a long collection is cut short", () => {
  const providers = Array.from({ length: 30 }, (_, id) => ({ name: `P${id}` }));
  const graph = graphOf("App", [need("all", "P[]", [...providers.keys()], { rule: "collection" })], providers);
  expect(explain("App", [graph]).text).toContain("P8, P9, 20 more (collected");
});

test("a need is found by the alias that it is written with", () => {
  const folder = makeProject({
    "src/container.ts": `import { container, singleton } from "di-gen";
export class Client<Schema> { schema?: Schema }
export type Db = Client<{ users: string }>;
export const connect = (): Db => new Client();
export class Users { constructor(readonly db: Db) {} }
export const App = container<{ users: Users }>(singleton(connect));`,
  });
  expect(explain("Db", generate(folder).graphs()).text).toMatch(/is served by connect[^]*Users\(db\)/);
});
