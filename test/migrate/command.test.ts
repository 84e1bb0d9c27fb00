import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readTree, runCli } from "../support/project";
import { appWith, libraries, migrate } from "./apps";

const services = `
import { inject, injectable } from "tsyringe";
export interface Queue { name: string }
export class Mail implements Queue { name = "mail"; }
export class Sms implements Queue { name = "sms"; }
export class Cache {}
export class Audit {}
@injectable() export class Desk {
  constructor(
    @inject("Sms") readonly urgent: Queue,
    @inject("Pages") readonly pages: Cache,
    @inject("Images") readonly images: Cache,
    @inject("Pages") readonly morePages: Cache,
    @inject("Limit") readonly limit: number,
    @inject("Start") readonly start: Date,
  ) {}
}`;

const old = `
import { container } from "tsyringe";
import { Audit, Cache, Desk, Sms } from "./services.js";
export function setUp(start: Date) {
  container.registerSingleton("Sms", Sms);
  container.registerSingleton("Pages", Cache);
  container.registerSingleton("Images", Cache);
  container.registerInstance("Limit", 7);
  container.registerInstance("Start", start);
  container.registerInstance(Audit, new Audit());
  return container.resolve(Desk);
}`;

const desk = (more = {}) => appWith("tsyringe", { "services.ts": services, "old.ts": old, ...more });

describe("--check", () => {
  const entries = {
    queue: "singleton(Sms)",
    pages: 'singleton(Cache).named("pages")',
    images: 'singleton(Cache).named("images")',
    desk: 'transient(Desk).with({ morePages: use<Cache>("pages") })',
    limit: 'value(7).named("limit")',
    start: 'input<Date>("start")',
    audit: "singleton(Audit).eager()",
  };
  let folder;
  beforeAll(() => void (folder = desk()));
  const check = (changes, roots = "{ desk: Desk }") => {
    const spec = `
      import { container, input, type Named, singleton, transient, use, value } from "di-gen";
      import { Audit, Cache, Desk, Mail, Sms } from "./services.js";
      export const App = container<${roots}>(${Object.values({ ...entries, ...changes })
        .filter(Boolean)
        .join(", ")});`;
    writeFileSync(join(folder, "src/spec.ts"), spec);
    return migrate(folder, { check: true });
  };

  test("accepts a spec that someone else wrote, also with a provider for an input", () => {
    expect(check({})).toEqual({
      status: 0,
      text: expect.stringContaining("5 equal, 1 by an input, 0 different, 0 not read"),
    });
    expect(check({ start: "singleton(() => new Date())" }).status).toBe(0);
  });

  test.each([
    ["another class", { queue: "singleton(Mail)" }, "src/services.ts:10:29: Desk(urgent) gets Mail, and got Sms."],
    ["another value", { limit: 'value(8).named("limit")' }, "Desk(limit) gets 8, and got Limit = 7."],
    ["another lifetime", { queue: "transient(Sms)" }, "Sms is split: it is transient, and was singleton."],
    [
      "merged instances",
      { pages: "singleton(Cache)", images: "", desk: "transient(Desk)" },
      "Cache is merged with Cache",
    ],
    ["a split instance", { desk: "transient(Desk).with({ morePages: singleton(Cache) })" }, "Cache is split"],
    ["a shared transient", { desk: entries.desk.replace("transient", "singleton") }, "Desk is merged: it is singleton"],
    ["a provider that is gone", { audit: "" }, "src/old.ts:10:37: Audit is no longer built."],
    ["a broken spec", { limit: "" }, "DI001"],
  ])("lists %s", (_, changes, line) => {
    expect(check(changes)).toEqual({ status: 1, text: expect.stringContaining(line) });
  });

  const building = (given) =>
    "transient((sms: Sms, one: Named<Cache, 'pages'>, two: Named<Cache, 'images'>, limit: number, start: Date) => " +
    `new Desk(${given}))`;

  test("follows each argument of a function that builds a class, whatever its parameters are called", () => {
    expect(check({ desk: building("sms, one, two, one, limit, start") }).text).toContain("5 equal, 1 by an input");
    expect(check({ desk: building("sms, one, two, one, 7, start") }).status).toBe(0);
    expect(check({ desk: building("sms, one, two, two, limit, start") }).text).toContain("Cache is split");
    expect(check({ desk: building("sms, one, two, one, 8, start") }).text).toContain("Desk(limit) gets 8, and got");
  });

  test("lists an argument that it cannot follow as not read, which fails only --strict", () => {
    expect(check({ desk: building("sms, one, two, one, limit + 1, start"), limit: entries.limit })).toEqual({
      status: 0,
      text: expect.stringMatching(/1 not read[^]*Desk\(limit\) gets limit \+ 1, which is not followed/),
    });
    expect(migrate(folder, { check: true, strict: true }).status).toBe(1);
  });

  test.each(["() => Desk", "() => Promise<Desk>"])("accepts the root %s", (type) => {
    const desk = entries.desk + (type.includes("Promise") ? ".lazy()" : "");
    expect(check({ desk }, `{ desk: ${type} }`)).toMatchObject({ status: 0 });
  });

  test("accepts two inputs as one, but not in each other's places", () => {
    const setUp = `import { asClass, asValue, createContainer } from "awilix";
      export class Span { constructor(readonly from: Date, readonly to: Date) {} }
      export const setUp = (from: Date, to: Date) =>
        createContainer({ injectionMode: "CLASSIC" }).register({ from: asValue(from), to: asValue(to), span: asClass(Span) });`;
    const app = appWith("awilix", { "old.ts": setUp });
    const checked = (roots, entries) => {
      const spec = `import { container, input, type Named, transient, use } from "di-gen";
        import { Span } from "./old.js";
        export const App = container<{ span: Span; ${roots} }>(input<Date>("from"), ${entries});`;
      writeFileSync(join(app, "src/spec.ts"), spec);
      return migrate(app, { check: true });
    };
    expect(checked('from: Date; to: Named<Date, "from">', 'transient(Span).with({ to: use<Date>("from") })')).toEqual({
      status: 0,
      text: expect.stringContaining("0 equal, 2 by an input"),
    });
    const swapped = 'input<Date>("to"), transient(Span).with({ from: use<Date>("to"), to: use<Date>("from") })';
    expect(checked("from: Date; to: Date", swapped).text).toContain("2 different");
  });

  test("sees where an import in copied code leads, and what a condition tests", () => {
    const setUp = `import { asFunction, asValue, createContainer } from "awilix";
      import { size } from "./near.js";
      const box = createContainer().register({ limit: asValue(size), room: asFunction(() => size + 1) });
      box.register({ mode: Date.now() > 5 ? asValue("late") : asValue("early") });`;
    const app = appWith("awilix", {
      "old.ts": setUp,
      "near.ts": "export const size = Date.now();",
      "far.ts": "export const size = Date.now();",
    });
    expect(migrate(app).text).not.toContain("Differences");
    writeFileSync(join(app, "src/old.ts"), setUp.replace("near", "far").replace("> 5", "> 6"));
    const { text } = migrate(app, { check: true });
    for (const root of ["limit", "room", "mode"]) expect(text).toContain(`The root ${root} gets`);
  });

  test("lists a root that is gone", () => {
    expect(check({}, "object")).toEqual({
      status: 1,
      text: expect.stringContaining("Desk is fetched here, and is no root"),
    });
  });

  test("sees a change in the structure of code, in a copied helper, and in the file of a function", () => {
    const setUp = `
      import { asFunction, asValue, createContainer } from "awilix";
      import { connect } from "./near.js";
      const double = (size: number) => size * 2;
      createContainer().register({ limit: asValue((1 + 2) * 3), size: asFunction(() => double(4)), db: asFunction(connect) });`;
    const connect = "export function connect() { return 1; }";
    const app = appWith("awilix", { "old.ts": setUp, "near.ts": connect, "far.ts": connect });
    expect(migrate(app).text).not.toContain("Differences");
    writeFileSync(
      join(app, "src/old.ts"),
      setUp.replace("(1 + 2)", "1 + 2").replace("* 2", "* 5").replace("near", "far"),
    );
    const { status, text } = migrate(app, { check: true });
    expect(status).toBe(1);
    for (const root of ["limit", "size", "db"]) expect(text).toContain(`The root ${root} gets`);
  });

  test("the command passes on what migrate wrote, until the old container changes", () => {
    const app = desk();
    expect(runCli(app, "migrate", "--out", "src/di/spec.ts").stdout).toContain("Wrote src/di/spec.ts");
    expect(runCli(app, "migrate", "--check")).toMatchObject({ status: 0, stderr: "" });
    writeFileSync(join(app, "src/old.ts"), old.replace('"Sms", Sms', '"Sms", Mail').replace("Desk, Sms", "Desk, Mail"));
    expect(runCli(app, "migrate", "--check")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("gets Sms, and got Mail"),
    });
  });
});

describe("refuses, and writes nothing,", () => {
  const awilix = (name) => `
    import { asValue, createContainer } from "awilix";
    export const ${name} = createContainer();
    ${name}.register({ ${name}Port: asValue(80) });`;
  const both = () =>
    appWith("tsyringe", { "services.ts": services, "old.ts": old, "web.ts": awilix("web") }, libraries.awilix);
  const two = () => appWith("awilix", { "web.ts": awilix("web"), "jobs.ts": awilix("jobs") });
  const without = (name) => () => {
    const folder = desk();
    rmSync(join(folder, "node_modules", name));
    return folder;
  };

  test.each([
    [
      "with no container",
      () => appWith("awilix", { "main.ts": "export {};" }),
      {},
      "There is no container of NestJS, Inversify",
    ],
    ["with none of that library", desk, { from: "nest" }, "There is no container of NestJS in tsconfig.json"],
    ["with two libraries", both, {}, "--from tsyringe (src/services.ts)\n  --from awilix (src/web.ts)"],
    ["with two containers", two, {}, "jobs (src/jobs.ts:3)\n  web (src/web.ts:3)"],
    ["with no container of that name", two, { container: "api" }, "There is no old container called api"],
    ["an unknown library", desk, { from: "typedi" }, "--from takes one of nest, inversify, tsyringe, awilix"],
    ["to replace its default file", () => desk({ "app.container.ts": "" }), {}, "src/app.container.ts exists"],
    ["a file that cannot be a spec", desk, { out: "spec.json" }, "spec.json cannot be a spec"],
    ["a path through a file", desk, { out: "tsconfig.json/spec.ts" }, "spec.ts is not in a folder"],
    ["to check with no spec", desk, { check: true }, "There is no spec in tsconfig.json"],
    ["without the old library", without("tsyringe"), {}, "Install the project's dependencies first"],
    ["without di-gen", without("di-gen"), {}, "Install it in this project first"],
  ])("%s", (_, make, options, message) => {
    const folder = make();
    const before = readTree(join(folder, "src"));
    expect(migrate(folder, options)).toEqual({ status: 2, text: expect.stringContaining(message) });
    expect(readTree(join(folder, "src"))).toEqual(before);
  });

  test("to replace a file, with status 2 and one line", () => {
    const folder = desk();
    expect(runCli(folder, "migrate", "--out", "src/old.ts")).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^di-gen: src\/old.ts exists[^\n]*\n$/),
    });
    expect(readFileSync(join(folder, "src/old.ts"), "utf8")).toBe(old);
  });

  test("unless it is told which", () => {
    for (const [folder, options] of [
      [both(), { from: "awilix" }],
      [two(), { container: "web" }],
    ] as const) {
      expect(migrate(folder, options).status).toBe(0);
      expect(readFileSync(join(folder, "src/app.container.ts"), "utf8")).toContain("container<{ webPort: number }>");
    }
  });
});
