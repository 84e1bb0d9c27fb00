// Ways to register things that the live apps do not have. Each spec is generated, type-checked and run.
import { appWith, migrate, migrated } from "./apps";

test("what cannot be read is an input or a line of the report", () => {
  const { report, spec, stdout } = migrated(
    "inversify",
    `import { Container, inject, injectable } from "inversify";
    export class Env { port = 0; load() { this.port = 80; } }
    @injectable() class Hidden {}
    @injectable() export class Pool {}
    @injectable() export class Spare {}
    @injectable() export class Server {
      constructor(
        @inject("Port") readonly port: number,
        @inject("Hidden") readonly hidden: object,
        @inject("Pool") readonly pool: Pool,
        @inject("Nowhere") readonly label: string,
      ) {}
    }
    export function setUp(plugin: string) {
      const container = new Container();
      const env = new Env();
      env.load();
      container.bind("Port").toConstantValue(env.port);
      container.bind("Hidden").to(Hidden);
      container.bind<Pool>("Pool").to(Pool).onActivation((_, pool) => pool);
      container.bind(Spare).toSelf();
      container.bind(plugin).to(Spare);
      container.bind(Server).toSelf();
      return container.get(Server);
    }`,
    `const env = new old.Env();
    env.load();
    console.log(createApp({ env, hidden: {}, pool: new old.Pool(), label: "web" }).server.port);`,
  );
  expect(stdout).toBe("80\n");
  for (const line of [
    "src/old.ts:16:13: Pass the input env: the code around the container makes it or works on it.",
    "Pass the input hidden: the class is not exported.",
    "Pass the input pool: its binding has .onActivation(…)",
    "Pass the input label: no registration of it can be read.",
    "src/old.ts:22:7: The token of container.bind(plugin) is computed.",
    "src/old.ts:21:7: Spare is left out, because nothing asks for it.",
  ])
    expect(report).toContain(line);
  expect(spec).toContain('// From old.ts:3: the class is not exported.\n  input<object>("hidden")');
});

test("a switch, an early return and a guard of isRegistered choose as they did", () => {
  const { stdout } = migrated(
    "tsyringe",
    `import "reflect-metadata";
    import { container, inject, injectable } from "tsyringe";
    export const settings = { driver: "" as string, isQuiet: false };
    export interface Store { name: string }
    export class Disk implements Store { name = "disk"; }
    export class Cloud implements Store { name = "cloud"; }
    export class Memory implements Store { name = "memory"; }
    @injectable() export class Job {
      constructor(@inject("Store") readonly store: Store, @inject("Level") readonly level: string, @inject("Tries") readonly tries: number) {}
    }
    function addLevel() {
      if (settings.isQuiet) {
        container.registerInstance("Level", "error");
        return;
      }
      container.registerInstance("Level", "info");
    }
    export function start() {
      switch (settings.driver) {
        case "s3":
        case "gcs":
          container.registerSingleton("Store", Cloud);
          break;
        case "disk":
          container.registerSingleton("Store", Disk);
          break;
        default:
          container.registerSingleton("Store", Memory);
      }
      addLevel();
      container.registerInstance("Tries", 3);
      if (!container.isRegistered("Tries")) container.registerInstance("Tries", 1);
      return container.resolve(Job);
    }
    Object.assign(settings, {});`,
    `for (const chosen of [{ driver: "gcs", isQuiet: true }, { driver: "disk", isQuiet: false }, { driver: "", isQuiet: false }]) {
      Object.assign(old.settings, chosen);
      for (const { store, level, tries } of [old.start(), createApp().job]) console.log(store.name, level, tries);
    }`,
  );
  expect(stdout).toBe(["cloud error 3\n", "disk info 3\n", "memory info 3\n"].map((line) => line + line).join(""));
});

test("a set-up that several programs run counts once, and a function that nothing calls replaces nothing", () => {
  const { report, stdout } = migrated(
    "tsyringe",
    `import "reflect-metadata";
    import { container, type DependencyContainer, injectAll, injectable, registry } from "tsyringe";
    export class Step { name = "step"; }
    export class Last extends Step { override name = "last"; }
    @registry([{ token: "Step", useClass: Last }])
    @injectable() export class Runner { constructor(@injectAll("Step") readonly steps: Step[]) {} }
    function setUp(into: DependencyContainer, _name: string) { into.register("Step", Step); }
    export const server = () => setUp(container, "server");
    export const worker = () => setUp(container, "worker");
    container.registerInstance("Mode", "real");
    export function fake() { container.registerInstance("Mode", "fake"); }
    export const fetched = () => [container.resolve(Runner), container.resolve<string>("Mode")];`,
    "const { runner, mode } = createApp();\nconsole.log(runner.steps.map((step) => step.name).join(), mode);",
  );
  expect(stdout).toBe("last,step real\n");
  expect(report).toContain("This would replace Mode, but nothing in the project calls it.");
});

test("tokens and values stay text, and names that clash with the spec's own are told apart", () => {
  const { stdout } = migrated(
    "awilix",
    `import { asClass, asFunction, asValue, createContainer } from "awilix";
    export const value = "mine";
    export class group { constructor({ when }: { when: string }) { console.log(JSON.stringify(when)); } }
    export function setUp(given: number) {
      createContainer().register({
        'a "b"\\n*/ c': asValue(given),
        when: asFunction(() => \`\${value}
  $& "two"\`),
        resolve: asClass(group),
      });
    }`,
    "console.log(createApp({ aBC: 1 }).resolve2 instanceof old.group);",
  );
  expect(stdout).toBe('"mine\\n  $& \\"two\\""\ntrue\n');
});

test("a field of the class that sets the container up is an input", () => {
  const { stdout } = migrated(
    "inversify",
    `import { Container } from "inversify";
    export class Boot {
      constructor(private readonly prefix: string) {}
      start() {
        const container = new Container();
        container.bind("Log").toConstantValue((line: string) => console.log(this.prefix, line));
        return container.get<(line: string) => void>("Log");
      }
    }`,
    'createApp({ prefix: "web" }).log("up");',
  );
  expect(stdout).toBe("web up\n");
});

test("a need that was given the wrong type keeps it, and is reported", () => {
  const { report, stdout } = migrated(
    "inversify",
    `import { Container, inject, injectable } from "inversify";
    @injectable() export class Sessions { open = 1; }
    export class Revoked { closed = 1; }
    @injectable() export class Logout { constructor(@inject(Sessions) readonly revoked: Revoked) {} }
    export const logout = new Container({ autobind: true }).get(Logout);`,
    "console.log(createApp().logout.revoked, old.logout.revoked);",
  );
  expect(stdout).toBe("Sessions { open: 1 } Sessions { open: 1 }\n");
  expect(report).toContain("Logout(revoked) gets something that its type does not admit.");
});

test("what Nest's packages provide is an input, one for each token and each configured module", () => {
  const { report, spec, stdout } = migrated(
    "nest",
    `import { Injectable, Module } from "@nestjs/common";
    import { InjectQueue, Processor, Queue, Signer, SignerModule } from "extras";
    @Injectable() export class Login { constructor(readonly signer: Signer, @InjectQueue("mail") readonly queue: Queue) {} }
    @Processor() export class Invite { constructor(readonly signer: Signer, @InjectQueue("sms") readonly queue: Queue, @InjectQueue("mail") readonly mail: Queue) {} }
    @Module({ imports: [SignerModule.register("a")], providers: [Login] }) class LoginModule {}
    @Module({ imports: [SignerModule.register("b")], providers: [Invite, ...JSON.parse("[]")] }) class InviteModule {}
    @Module({ imports: [LoginModule, InviteModule] }) export class AppModule {}`,
    `const app = createApp({ signer: { key: "a" }, inviteSigner: { key: "b" }, mailQueue: { name: "mail" }, smsQueue: { name: "sms" } });
    console.log(JSON.stringify(app.resolve(old.Invite)));`,
    {
      "node_modules/extras/package.json": { name: "extras", type: "module", main: "index.js" },
      "node_modules/extras/index.js": `export const InjectQueue = () => () => {}, Processor = InjectQueue;
        export class Queue {} export class Signer {} export class SignerModule { static register() {} }`,
      "node_modules/extras/index.d.ts": `export function InjectQueue(name: string): ParameterDecorator;
        export function Processor(): ClassDecorator;
        export class Queue { name: string } export class Signer { key: string }
        export class SignerModule { static register(key: string): { module: typeof SignerModule } }`,
    },
  );
  expect(stdout).toBe('{"signer":{"key":"b"},"queue":{"name":"sms"},"mail":{"name":"mail"}}\n');
  expect(report).toContain("Nest provides Signer in InviteModule, by SignerModule.register.");
  expect(report).toContain('The list JSON.parse("[]") cannot be read.');
  expect(spec).toMatch(/singleton\(Login\)[^;]*\.eager\(\)/);
});

test("a cycle is written as it was, and di-gen's error is in the report", () => {
  const old = `import { forwardRef, Inject, Injectable, Module } from "@nestjs/common";
    @Injectable() export class Hen { constructor(@Inject(forwardRef(() => Egg)) readonly egg: Egg) {} }
    @Injectable() export class Egg { constructor(readonly hen: Hen) {} }
    @Module({ providers: [Hen, Egg] }) export class AppModule {}`;
  expect(migrate(appWith("nest", { "old.ts": old }))).toEqual({
    status: 0,
    text: expect.stringMatching(/DI002[^]*mend the errors/),
  });
});

test("each configuration of a configurable Nest module has its own options", () => {
  const { stdout } = migrated(
    "nest",
    `import { ConfigurableModuleBuilder, Controller, Inject, Injectable, Module } from "@nestjs/common";
    export interface Options { url: string }
    const { ConfigurableModuleClass, MODULE_OPTIONS_TOKEN } = new ConfigurableModuleBuilder<Options>().build();
    @Injectable() export class Client { constructor(@Inject(MODULE_OPTIONS_TOKEN) readonly options: Options) {} }
    @Module({ providers: [Client], exports: [Client] }) class ClientModule extends ConfigurableModuleClass {}
    @Controller() export class Shop { constructor(readonly client: Client) {} }
    @Controller() export class Bank { constructor(readonly client: Client) {} }
    @Module({ imports: [ClientModule.register({ url: "shop" })], controllers: [Shop] }) class ShopModule {}
    @Module({ imports: [ClientModule.register({ url: "bank" })], controllers: [Bank] }) class BankModule {}
    @Module({ imports: [ShopModule, BankModule] }) export class AppModule {}`,
    `const app = createApp();
    console.log(app.resolve(old.Shop).client.options.url, app.resolve(old.Bank).client.options.url);`,
  );
  expect(stdout).toBe("shop bank\n");
});

test("a package's wrapper round asClass is read, and so is what a base class takes out of the cradle", () => {
  const { report, stdout } = migrated(
    "awilix",
    `import { asValue } from "awilix";
    import { asService, asUnknown } from "modules";
    export interface Cradle { url: string; db: Db; jobs: Jobs; clock: Date }
    export class Db { url; constructor({ url }: Cradle) { this.url = url; } }
    export class Base { db; constructor(cradle: Cradle) { this.db = cradle.db; } }
    export class Jobs extends Base { url; constructor(cradle: Cradle) { super(cradle); this.url = cradle.url; } }
    export const resolvers = () => ({
      url: asValue("db://"),
      db: asService(Db),
      jobs: asService(Jobs, { lifetime: "TRANSIENT", asyncInit: "start" }),
      clock: asUnknown(Date),
    });`,
    "const app = createApp({ clock: new Date() });\nconsole.log(app.jobs.db === app.db, app.jobs === app.jobs, app.jobs.url);",
    {
      "node_modules/modules/package.json": { name: "modules", type: "module", main: "index.js" },
      "node_modules/modules/index.js": `import { asClass } from "awilix";
        export function asService(Type, options) { return asClass(Type, { lifetime: "SINGLETON", ...options }); }
        export function asUnknown(Type) { const resolver = asClass(Type); return resolver.singleton(); }`,
      "node_modules/modules/index.d.ts": `import type { Resolver } from "awilix";
        export function asService<T>(Type: new (cradle: never) => T, options?: object): Resolver<T>;
        export function asUnknown<T>(Type: new () => T): Resolver<T>;`,
    },
  );
  expect(stdout).toBe("true false db://\n");
  expect(report).toContain("Pass the input clock: its resolver, asUnknown(Date), cannot be read.");
  expect(report).toContain("jobs has asyncInit for awilix-manager.");
});

test("an inherited preDestroy is called once", () => {
  const { stdout } = migrated(
    "inversify-6",
    `import "reflect-metadata";
    import { Container, injectable, preDestroy } from "inversify";
    @injectable() export class Pool { @preDestroy() close() { console.log(this.constructor.name); } }
    @injectable() export class Replica extends Pool {}
    const container = new Container({ defaultScope: "Singleton" });
    container.bind(Pool).toSelf();
    container.bind(Replica).toSelf();
    export const pools = () => [container.get(Pool), container.get(Replica)];`,
    "await (await createApp()).dispose();",
  );
  expect(stdout.split("\n").sort()).toEqual(["", "Pool", "Replica"]);
});

test("middleware that a framework's decorator names by its token is a root", () => {
  const { report, stdout } = migrated(
    "inversify",
    `import { Container, inject, injectable } from "inversify";
    import { controller, httpGet } from "inversify-express-utils";
    const AUTH = Symbol.for("Auth"), limits = ["Limit"];
    @injectable() export class Auth { constructor(@inject("Secret") readonly secret: string) {} }
    @injectable() export class Limit {}
    @controller("/files", AUTH) export class Files { @httpGet("/", ...limits, () => {}) list() {} }
    const container = new Container();
    container.bind("Secret").toConstantValue("hush");
    container.bind(AUTH).to(Auth);
    container.bind("Limit").to(Limit);`,
    "const { auth, limit } = createApp();\nconsole.log(auth.secret, limit instanceof old.Limit);",
    {
      "node_modules/inversify-express-utils/package.json": {
        name: "inversify-express-utils",
        type: "module",
        main: "index.js",
      },
      "node_modules/inversify-express-utils/index.js":
        "export const controller = () => () => {}, httpGet = controller;",
      "node_modules/inversify-express-utils/index.d.ts": `export function controller(path: string, ...middleware: unknown[]): ClassDecorator;
        export function httpGet(path: string, ...middleware: unknown[]): MethodDecorator;`,
    },
  );
  expect(stdout).toBe("hush true\n");
  expect(report).not.toContain("left out");
});

const boundUnderCondition = (decorators) => `import { Container, inject, injectable, optional } from "inversify";
  export const settings = { hasKey: false };
  @injectable() export class Api {}
  @injectable() export class Search { constructor(${decorators} readonly api: Api) {} }
  export function start() {
    const container = new Container();
    if (settings.hasKey) container.bind("Api").to(Api);
    container.bind(Search).toSelf();
    return container.get(Search);
  }
  void optional;`;

test("an optional binding under a condition may be lacking, whatever the parameter's type says", () => {
  const { report, stdout } = migrated(
    "inversify",
    boundUnderCondition('@inject("Api") @optional()'),
    `for (const hasKey of [true, false]) {
      Object.assign(old.settings, { hasKey });
      console.log(old.start().api, createApp().search.api);
    }`,
  );
  expect(stdout).toBe("Api {} Api {}\nundefined undefined\n");
  expect(report).toContain("Search(api) is required, but gets nothing under some conditions.");
});

test("a required binding under a condition is a difference that says what is lacking", () => {
  const { text } = migrate(appWith("inversify", { "old.ts": boundUnderCondition('@inject("Api")') }));
  expect(text).toContain("Search(api) gets Api under some conditions, and nothing under others.");
  expect(text).toContain("DI001");
});

test("a class with no name is called after its file", () => {
  const { report, spec } = migrated(
    "tsyringe",
    `import "reflect-metadata";
    import { container } from "tsyringe";
    import Play from "./play-song.js";
    container.registerSingleton("Command", Play);
    export const fetched = () => container.resolve("Command");`,
    "createApp();",
    { "src/play-song.ts": "export default class { constructor(readonly volume: number) {} }" },
  );
  expect(spec).toContain("singleton(PlaySong)");
  expect(report).toContain("PlaySong(volume) is required");
});

test("a formatName of the app's own is given as the reason why modules are not read", () => {
  const old = `import { createContainer } from "awilix";
    createContainer().loadModules(["src/*.ts"], { formatName: (name) => name.toUpperCase() });`;
  expect(migrate(appWith("awilix", { "old.ts": old })).text).toContain("Only running formatName would tell the names.");
});

test("a Nest controller that the app fetches needs no root with a name, as long as it is resolvable", () => {
  const folder = appWith("nest", {
    "old.ts": `import { Controller, Module } from "@nestjs/common";
      import { NestFactory } from "@nestjs/core";
      @Controller() export class Desk {}
      @Module({ controllers: [Desk] }) export class AppModule {}
      (await NestFactory.createApplicationContext(AppModule)).get(Desk);`,
    "app.container.ts": `import { container, singleton } from "di-gen";
      import { Desk } from "./old.js";
      export const App = container<object>(singleton(Desk).resolvable());`,
  });
  expect(migrate(folder, { check: true })).toEqual({ status: 0, text: expect.not.stringContaining("Differences") });
});
