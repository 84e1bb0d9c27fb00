// Which fixes are offered. Each of them is made too.
import { dependency } from "../cli/support";
import { makeProject } from "../support/project";
import { generate } from "../support/wiring";
import { apply, diagnose, tryEachFix } from "./support";

function project(parts, roots, entries = "", files = {}) {
  const names = [...new Set(`${roots} ${entries}`.match(/(?<![."\w])([A-Z]|make)\w+/g))].filter(
    (name) => name !== "ReturnType",
  );
  const markers = ["container", ...new Set(entries.match(/(?<![.\w])(singleton|input|value)\b/g))];
  const imported = names.map((name) => (new RegExp(`[( ]${name}[,)]`).test(entries) ? name : `type ${name}`));
  return makeProject(
    {
      "src/parts.ts": parts,
      "src/container.ts": `import { ${markers.join(", ")} } from "di-gen";
import { ${imported.join(", ")} } from "./parts.js";
export const App = container<{ ${roots} }>(${entries});`,
      ...files,
    },
    { skipLibCheck: true },
  );
}

function offers(folder) {
  expect(tryEachFix(folder)).toEqual([]);
  return diagnose(folder).map(({ fixes }) => fixes.map(({ title }) => title.replace(/( to App)? \(src\/[^)]*\)/g, "")));
}

test("a class's own factory comes before an input, if it has all that it needs and is not for tests", () => {
  const parts = `export class Env {}
export class Smtp {
  constructor(readonly host: string) {}
  static fromEnv(_env: Env) { return new Smtp("mail"); }
  static at(url: string) { return new Smtp(url); }
  static forTests() { return new Smtp("localhost"); }
  static copy(other: Smtp) { return new Smtp(other.host); }
}
export class Queue { constructor(readonly size: number) {} }
export async function openQueue() { return new Queue(8); }
export interface Clock { now(): number }
export const systemClock = (): Clock => ({ now: Date.now });
export const fakeClock = (): Clock => ({ now: () => 0 });
export class Pool { private constructor() {} static open() { return new Pool(); } }`;
  expect(offers(project(parts, "smtp: Smtp; queue: Queue; clock: Clock; pool: Pool", "singleton(Queue)"))).toEqual([
    ["add singleton(systemClock)", 'add input<Clock>("clock")'],
    ["add singleton(Smtp.fromEnv)", 'add input<string>("host")'],
    ["list openQueue in the place of Queue", 'add input<number>("size")'],
    ["add singleton(Pool.open)"],
  ]);
});

test("a package's class is listed if it takes no settings, with the classes that it needs", () => {
  const kit = `export declare class Ledger { private entries }
export declare class Billing { constructor(ledger: Ledger); }
export declare class Client { constructor(options?: { url: string }); private url; }
export declare class Store { private constructor(); static inMemory(): Store; static at(url?: string): Store; }`;
  const parts = `import type { Billing, Client, Store } from "kit";
export class Shop { constructor(readonly billing: Billing, readonly client: Client, readonly store: Store) {} }`;
  expect(offers(project(parts, "shop: Shop", "", dependency("kit", kit)))).toEqual([
    ["add singleton(Billing) and singleton(Ledger)", 'add input<Billing>("billing")'],
    ['add input<Client>("client")'],
    ["add singleton(Store.inMemory)", 'add input<Store>("store")'],
  ]);
});

test("a bundle of services is taken apart, and plain data is an input", () => {
  const parts = `export class Clock { now = 0; }
export class Shelf { size = 0; }
export interface ExportDeps { clock: Clock; shelf: Shelf }
export const makeExporter = (deps: ExportDeps) => ({ run: () => ({ clock: deps.clock, size: deps.shelf.size }) });
export type ImportDeps = { shelf: Shelf };
export class Importer { constructor(readonly all: ImportDeps, readonly limits: Limits) {} }
export interface Limits { size: number; paths?: { name: string }[] }`;
  const roots = "exporter: ReturnType<typeof makeExporter>; importer: Importer";
  expect(offers(project(parts, roots, "singleton(makeExporter)"))).toEqual([
    ["destructure deps", "declare deps as Pick<ExportDeps, keyof ExportDeps>", 'add input<ExportDeps>("deps")'],
    ["declare all as Pick<ImportDeps, keyof ImportDeps>", 'add input<ImportDeps>("all")'],
    ['add input<Limits>("limits")'],
  ]);
});

test("no test double is offered, by its path or by its name", () => {
  const implementing = (name, type) => `export class ${name} implements ${type} { run() {} }\n`;
  const parts = `export interface Mailer { run(): void }\nexport interface Job { run(): void }\nexport interface Pay { pay(): void }
${implementing("Smtp", "Mailer")}${implementing("Ses", "Mailer")}${implementing("MailerStub", "Mailer")}${implementing("Sweep", "Job")}
export class FakePay { pay() {} }`;
  const mocks = `import type { Job, Mailer } from "../parts.js";\n${implementing("Outbox", "Mailer")}${implementing("Idle", "Job")}`;
  expect(offers(project(parts, "mailer: Mailer; job: Job; pay: Pay", "", { "src/mocks/all.ts": mocks }))).toEqual([
    ["add singleton(Ses)", "add singleton(Smtp)"],
    ["add singleton(Sweep)"],
    ['add input<Pay>("pay")'],
  ]);
});

test("the inputs that are offered can all be taken, though their needs share a name", () => {
  const parts = `export interface MailOptions { from: string }
export interface PayOptions { currency: string }
export class Mail { constructor(readonly options: MailOptions, readonly key: string) {} }
export class Pay { constructor(readonly options: PayOptions, readonly region: number) {} }
export class Cache { constructor(readonly key: number) {} }
export class Maps { constructor(readonly region: string) {} }`;
  const folder = project(parts, "mail: Mail; pay: Pay; cache: Cache; maps: Maps", 'input<string>("region")');
  expect(offers(folder).flat()).toEqual([
    'add input<MailOptions>("options")',
    'add input<string>("key")',
    'add input<PayOptions>("payOptions")',
    'add input<number>("payRegion") and add singleton(Pay).with({ region: use<number>("payRegion") })',
    'add input<number>("cacheKey") and add singleton(Cache).with({ key: use<number>("cacheKey") })',
  ]);
  for (let left = 5; left > 0; left--) apply(diagnose(folder)[0].fixes[0].edits);
  expect(generate(folder).diagnostics).toBe("");
});

test("an unused provider is blamed on another only if that needs it", () => {
  const parts = `export class Probe {}
export class Health { constructor(readonly probes: Probe[], readonly port: string) {} }
export class Rates { rate = 1; }
export class Shop {}`;
  const folder = project(parts, "shop: Shop", 'singleton(Health, Probe, Rates), value(80).named("port")');
  expect(diagnose(folder).map(({ printed }) => /DI101: (\S+)[^]*fix: (\w+ \w+ \w+)/.exec(printed)!.slice(1))).toEqual([
    ["Health", "remove the entry"],
    ["Probe", "see to Health"],
    ["Rates", "remove the entry"],
    ["value<number>", "remove the entry"],
  ]);
  expect(tryEachFix(folder)).toEqual([]);
});
