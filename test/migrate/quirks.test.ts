// Where a library does something other than what its code seems to say. The real container gives the right value.
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { appWith, migrate, migrated } from "./apps";

const printShapes = `
function shape(value: any, seen = new Map<unknown, number>()): unknown {
  if (Object(value) !== value) return String(value);
  if (seen.has(value)) return seen.get(value);
  seen.set(value, seen.size);
  return [value.constructor.name, ...Object.keys(value).sort().map((key) => [key, shape(value[key], seen)])];
}
const startedBefore = old.started.splice(0).sort();
const app: any = await createApp();
const roots = Object.fromEntries(Object.keys(old.roots).map((name) => [name, app[name] ?? app[name + "Root"]]));
console.log(JSON.stringify([[shape(old.roots), startedBefore], [shape(roots), old.started.sort()]]));`;

/** Expects the same objects, and the same `started`, of both containers. Returns the report. */
function compared(library, old, more = {}) {
  const { report, stdout } = migrated(library, old, printShapes, more);
  const [before, after] = JSON.parse(stdout);
  expect(after).toEqual(before);
  return report;
}

test("Nest: inherited metadata, mixins, lists that grow, promises, transients and hidden hooks", () => {
  const report = compared(
    "nest",
    `import "reflect-metadata";
    import { type DynamicModule, Inject, Injectable, Module, type Provider, Scope, type Type } from "@nestjs/common";
    import { NestFactory } from "@nestjs/core";
    export const started: string[] = [];
    export class Log {}
    export class LoudLog extends Log {}
    @Injectable() export class Base { constructor(@Inject("Loud") readonly log: Log) {} }
    @Injectable() export class Sub extends Base { constructor(log: Log) { super(log); } }
    export class Bare extends Base { constructor(log: Log) { super(log); } }
    function Logged<T extends Type>(base: T) { class Mixin extends base { @Inject(Log) second!: Log; } return Mixin; }
    function Crud(): Type<object> { class Host { constructor(@Inject(Log) readonly log: Log) {} } return Host; }
    @Injectable() export class Mixed extends Logged(Base) {}
    @Injectable() export class Users extends Crud() {}
    @Injectable({ scope: Scope.TRANSIENT }) export class Timer {}
    export interface Api { call(): void }
    export class Rest implements Api { call() {} onModuleInit() { started.push("rest"); } }
    @Injectable() export class Desk {
      constructor(
        readonly one: Timer,
        readonly same: Timer,
        @Inject("Api") readonly api: Api,
        @Inject("Later") readonly later: string,
        @Inject("Port") readonly port: number,
        @Inject("north") readonly region: string,
        @Inject("Blob") readonly blob: object,
      ) {}
    }
    @Module({ providers: [Log, { provide: "Loud", useClass: LoudLog }], exports: [Log, "Loud"] }) export class LogModule {}
    @Module({ controllers: [] }) export class HeirModule extends LogModule {}
    @Module({}) export class PortModule {
      static forRoot(): DynamicModule {
        const module: DynamicModule = { module: this, providers: [], exports: ["Port"] };
        module.providers!.push({ provide: "Port", useValue: 80 });
        module.controllers = [];
        return module;
      }
    }
    const regions = (...names: string[]): Provider[] => names.map((name) => ({ provide: name, useValue: name }));
    const providers = regions("north");
    providers.push(Sub, Bare, Mixed, Users, Timer, Desk);
    @Module({
      imports: [HeirModule, PortModule.forRoot()],
      providers: [
        ...providers,
        { provide: "Api", useFactory: (): Api => new Rest() },
        { provide: "Later", useValue: Promise.resolve("later") },
        { provide: "Blob", useValue: { size: 1 } },
        { provide: "Loose", useValue: { onModuleDestroy() {} } },
      ],
    })
    export class AppModule {}
    const app = await NestFactory.createApplicationContext(AppModule, { logger: false });
    export const roots = { sub: app.get(Sub), bare: app.get(Bare), mixed: app.get(Mixed), users: app.get(Users), desk: app.get(Desk) };
    app.get("Loose");`,
  );
  expect(report).toContain("What module.controllers = [] adds to PortModule cannot be read.");
  expect(report).toContain("The onModuleDestroy of Loose is not called");
});

const inversify = (named, child, heir) => `
  import "reflect-metadata";
  import * as inversify from "inversify";
  import { Container, ContainerModule, inject, injectable, postConstruct } from "inversify";
  export const started: string[] = [];
  export interface Step { name: string }
  @injectable() export class Read implements Step { name = "read"; }
  @injectable() export class Write implements Step { name = "write"; }
  export class Timed implements Step { name = "timed"; constructor(readonly inner: Step) {} }
  @injectable() export class Base {
    @inject("Kept") kept?: Step;
    @postConstruct() start() { started.push(this.constructor.name); }
  }
  @injectable() export class Orphan extends Base {}
  @injectable() ${heir} export class Heir extends Base {}
  @injectable() export class Job {
    steps: Step[] = [];
    @inject("Kept") set first(step: Step) { this.steps.push(step); }
    constructor(@inject("Step") readonly step: Step, @inject("Kept") readonly kept: Step, @inject("Own") readonly one: Step, @inject("Own") readonly two: Step) {}
  }
  void inversify;
  const container = new Container();
  const kept = container.bind<Step>("Kept").to(Read);
  kept.inSingletonScope();
  const bindStep = (token: string) => container.bind<Step>(token).to(Write);
  bindStep("All").${named}("write");
  container.bind<Step>("All").to(Read);
  container.bind<Step>("Step").to(Read);
  const inner = container.get<Step>("Step");
  container.rebind<Step>("Step").toConstantValue(new Timed(inner));
  for (const each of [Orphan, Heir, Job]) container.bind<object>(each).toSelf();
  const child = ${child};
  child.load(new ContainerModule((${heir ? "{ bind }" : "bind"}) => { bind<Step>("Own").to(Write); }));
  export const roots = { orphan: container.get(Orphan), heir: container.get(Heir), job: child.get(Job), all: container.getAll<Step>("All") };`;

test.each([
  [
    "inversify",
    "whenNamed",
    'new Container({ parent: container, defaultScope: "Singleton" })',
    "@inversify.injectFromBase()",
  ],
  ["inversify-6", "whenTargetNamed", 'container.createChild({ defaultScope: "Singleton" })', ""],
])("%s: inheritance, setters, bindings in pieces, a rebind after a get, and a child's scope", (library, ...forms) => {
  compared(library, inversify(...forms));
});

test("Inversify: containers that load a module each are two containers", () => {
  const folder = appWith("inversify", {
    "old.ts": `import { Container, ContainerModule } from "inversify";
    export const web = new Container(), jobs = new Container();
    web.load(new ContainerModule(({ bind }) => void bind("Port").toConstantValue(80)));
    jobs.load(new ContainerModule(({ bind }) => void bind("Port").toConstantValue(81)));`,
  });
  expect(migrate(folder)).toEqual({ status: 2, text: expect.stringContaining("There are 2 containers") });
});

test("tsyringe: an undecorated subclass, delay as a class, and a value that was fetched early", () => {
  const report = compared(
    "tsyringe",
    `import "reflect-metadata";
    import { container, delay, inject, injectable, singleton } from "tsyringe";
    export const started: string[] = [];
    @singleton() export class Db { constructor() { started.push("db"); } }
    @injectable() export class Base { constructor(readonly db: Db) {} }
    export class Bare extends Base {}
    @injectable() export class Desk {
      constructor(@inject("Early") readonly early: string, @inject("Mode") readonly mode: string, db: Db, @inject("Lazy") lazy: Db) {
        void [db, lazy.toString()];
      }
    }
    container.register("Lazy", { useClass: delay(() => Db) });
    container.register("Mode", { useValue: "first" });
    container.register("Early", { useValue: container.resolve<string>("Mode") });
    container.register("Mode", { useValue: "second" });
    export const roots = { bare: container.resolve(Bare), desk: container.resolve(Desk) };`,
  );
  expect(report).toContain("Bare(db) is required, but the old container passes nothing.");
});

test("awilix: options under RESOLVER, for named exports, functions and subclasses", () => {
  compared(
    "awilix",
    `import { asClass, createContainer } from "awilix";
    import { Cache } from "./parts/users.js";
    export const started: string[] = [];
    export class Heir extends Cache {}
    export class Desk { constructor(readonly people: object, readonly cache: Cache, readonly clock: object, readonly fresh: Cache, readonly heir: Heir) {} }
    const container = createContainer({ injectionMode: "CLASSIC" });
    await container.loadModules(["out/parts/*.js"], { formatName: "camelCase", esModules: true });
    container.register({ fresh: asClass(Cache).transient(), heir: asClass(Heir), desk: asClass(Desk), other: asClass(Desk) });
    export const roots = { desk: container.resolve("desk"), other: container.resolve("other") };`,
    {
      "src/parts/users.ts": `import { Lifetime, RESOLVER } from "awilix";
      export default class Users { static [RESOLVER] = { name: "people" }; }
      export class Cache { static [RESOLVER] = { lifetime: Lifetime.SINGLETON }; }`,
      "src/parts/clock.ts": `import { RESOLVER } from "awilix";
      export default function clock() { return { zone: "UTC" }; }
      (clock as any)[RESOLVER] = { lifetime: "SINGLETON" };`,
    },
  );
});

test("a class that the entry of its workspace package lacks is imported by its built file", () => {
  const compilerOptions = { composite: true, rootDir: "src", outDir: "dist", module: "nodenext", types: [] };
  const folder = appWith(
    "awilix",
    {
      "old.ts": `import { asClass, createContainer } from "awilix";
      import { addDb } from "store";
      export class Desk { constructor(readonly db: object) {} }
      export const container = createContainer({ injectionMode: "CLASSIC" }).register({ desk: asClass(Desk) });
      addDb(container);`,
    },
    {
      "store/package.json": { name: "store", type: "module", main: "dist/index.js" },
      "store/tsconfig.json": { compilerOptions, include: ["src"] },
      "store/src/db.ts": "export class Db {}",
      "store/src/index.ts": `import { asClass, type AwilixContainer } from "awilix";
      import { Db } from "./db.js";
      export function addDb(container: AwilixContainer) { container.register({ db: asClass(Db).singleton() }); }`,
    },
  );
  symlinkSync(join(folder, "store"), join(folder, "node_modules/store"), "junction");
  const config = JSON.parse(readFileSync(join(folder, "tsconfig.json"), "utf8"));
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ ...config, references: [{ path: "store" }] }));
  expect(migrate(folder).text).toContain("1 equal, 0 by an input, 0 different, 0 not read");
  expect(readFileSync(join(folder, "src/app.container.ts"), "utf8")).toContain(
    'import { Db } from "store/dist/db.js";',
  );
});

test("Inversify: a factory from a generic helper has the type that the helper's call gives", () => {
  const { stdout } = migrated(
    "inversify",
    `import { Container, type Factory, inject, injectable, type ResolutionContext, type ServiceIdentifier } from "inversify";
    export interface Clock { now(): number }
    @injectable() export class Stopped implements Clock { now() { return 7; } }
    const later = <T,>(token: ServiceIdentifier<T>) => (context: ResolutionContext) => (): T => context.get<T>(token);
    @injectable() export class Diary { constructor(@inject("Later") readonly clock: () => Clock) {} }
    const box = new Container();
    box.bind<Clock>("Clock").to(Stopped);
    box.bind<Factory<Clock, []>>("Later").toFactory(later<Clock>("Clock"));
    box.bind(Diary).toSelf();
    export const diary = box.get(Diary);`,
    "console.log(createApp().diary.clock().now());",
  );
  expect(stdout).toBe("7\n");
});

test("tsyringe: code that uses a private member is not copied, and a singleton waits for its first use", () => {
  const { stdout, report } = migrated(
    "tsyringe",
    `import "reflect-metadata";
    import { container, inject, injectable, singleton } from "tsyringe";
    @injectable() export class Pinger { constructor(@inject("Target") readonly target: string) {} }
    @singleton() export class Uplink { constructor() { throw new Error("no line"); } }
    export class Setup {
      private static parse(text: string) { return text.trim(); }
      run(text: string) {
        container.register("Target", { useValue: Setup.parse(text) });
        return text === "sync" ? container.resolve(Uplink) : container.resolve(Pinger);
      }
    }`,
    'console.log(createApp({ target: "here" }).pinger.target);',
  );
  expect(report).toContain("its code uses Setup.parse, which is not public");
  expect(stdout).toBe("here\n");
});

test("awilix: a value whose type has no name is found by its own", () => {
  const { spec, stdout } = migrated(
    "awilix",
    `import { asFunction, createContainer } from "awilix";
    interface Source { from: string }
    const read = <T extends object>(shape: T): { [Key in keyof T]: T[Key] } & Source => ({ ...shape, from: "env" });
    export type Settings = ReturnType<typeof read<{ port: number }>>;
    export const getSettings = (): Settings => read({ port: 1 });
    export const box = createContainer().register({
      settings: asFunction(() => getSettings()).singleton(),
      address: asFunction(({ settings }: { settings: Settings }) => settings.from + settings.port).singleton(),
    });`,
    "console.log(createApp().address);",
  );
  expect(spec).not.toMatch(/\bany\b/);
  expect(stdout).toBe("env1\n");
});
