// Written apps for Nest. Each has the classes A and B, and an AppModule with a class Top that is fetched twice.
import { importer } from "../random/apps/sketch.mjs";

const packages = {
  common: `Body ConfigurableModuleBuilder Controller Dependencies forwardRef Get Global Inject Injectable mixin
    Module Optional Scope UseGuards`,
  core: "APP_GUARD ContextIdFactory INQUIRER LazyModuleLoader ModuleRef NestFactory REQUEST",
  config: "ConditionalModule ConfigModule ConfigService registerAs",
  jwt: "JwtModule JwtService",
  microservices: "ClientsModule",
};

const create = "await NestFactory.createApplicationContext(AppModule, { logger: false, abortOnError: false })";
const starting = (visit) => `export async function start(users: string[]) { const app = ${create};
  const visit = async (user: string) => { const context = ContextIdFactory.create();
    app.registerRequestByContextId({ user }, context); return ${visit}; };
  return [await visit(users[0]!), await visit(users[1]!)]; }`;

export function fileOf(_version, path, text) {
  const head =
    "@Injectable() export class A { a = 1 } @Injectable() export class B { b = 1 } export const log: string[] = [];";
  const start = text.includes("function start") ? "" : starting("{ top: await app.resolve(Top, context) }");
  const body = path === "main.ts" ? [head, text, start].join("\n") : text;
  const imports = Object.entries(packages).flatMap(([name, names]) =>
    importer(`@nestjs/${name}`, names.split(/\s+/))([body]),
  );
  return ['import "reflect-metadata";', ...imports, body].join("\n");
}

const needing = (name, parameters, more = "", decorator = "Injectable()") =>
  `@${decorator} export class ${name} { ${more} constructor(${parameters}) {} }`;
const top = (parameters, more, decorator) => needing("Top", parameters, more, decorator);
const module = (name, lists, base = "") => `@Module({ ${lists} }) export class ${name}${base && ` extends ${base}`} {}`;
const app = (imports = "", providers = "") =>
  module("AppModule", `imports: [${imports}], providers: [Top, ${providers}]`);
const hooked = (name) => `@Injectable() export class ${name} { onModuleInit() { log.push("${name}"); } }`;
const logging = top("", "readonly log = log;");

const built = (chain = "", settings = "") => `export interface Options { url: string }
  export const { ConfigurableModuleClass, MODULE_OPTIONS_TOKEN } = new ConfigurableModuleBuilder<Options>(${settings})${chain}.build();
  ${needing("Http", "@Inject(MODULE_OPTIONS_TOKEN) readonly options: Options")}`;
const http = module("HttpModule", "providers: [Http], exports: [Http]", "ConfigurableModuleClass");
const twice = (first, second) => `${needing("Shop", "readonly http: Http")}
  ${module("ShopModule", `imports: [${first}], providers: [Shop], exports: [Shop]`)}
  ${top("readonly http: Http, readonly shop: Shop")} ${app(`ShopModule, ${second}`)}`;
const kitchen = (exports = "A") => module("Kitchen", `providers: [A], exports: [${exports}]`);
const guarded = (decorator, lists = "providers: [A]") =>
  `@Controller() export class Top { @Get() ${decorator} show() {} } ${module("AppModule", `controllers: [Top], ${lists}`)}`;
const limit = `export function Limit(most: number) {
  class Guard { constructor(@Inject(A) readonly a: A) {} canActivate() { return this.a.a < most; } } return mixin(Guard); }`;
const configs = `export const ledger = registerAs("ledger", () => ({ url: "ledger" }));
  export const archive = registerAs("archive", async () => ({ url: "archive" }));`;
const inquiring = (body) =>
  `@Injectable({ scope: Scope.TRANSIENT }) export class Log { constructor(@Inject(INQUIRER) who: object) { Object.assign(this, { who: ${body} }); } }
  ${needing("Desk", "readonly log: Log")} ${top("readonly log: Log, readonly desk: Desk")} ${app("", "Log, Desk")}`;

export function formsFor(version) {
  // The other packages are installed beside Nest 10 alone.
  const hasPackages = version === 10;
  const read = {
    configurationKeys:
      hasPackages &&
      `${configs} ${top("@Inject(ledger.KEY) readonly one: { url: string }, @Inject(archive.KEY) readonly other: { url: string }")}
      ${app("ConfigModule.forRoot({ load: [ledger], ignoreEnvFile: true }), ConfigModule.forFeature(archive)")}`,
    conditionalModule:
      hasPackages &&
      `${kitchen()} ${top("@Optional() readonly a?: A")}
      ${app("ConfigModule.forRoot({ ignoreEnvFile: true }), ConditionalModule.registerWhen(Kitchen, () => !!process.env.X, { debug: false })")}`,
    configurationAsADefaultExport: hasPackages && {
      "ledger.ts":
        'class Checked { url = "ledger"; } export default registerAs("ledger", () => ({ url: new Checked().url }));',
      "main.ts": `import ledger from "./ledger.js"; ${top("@Inject(ledger.KEY) readonly one: { url: string }")} ${app("ConfigModule.forFeature(ledger)")}`,
    },
    oneConfigService:
      hasPackages &&
      `${configs} ${needing("Desk", "readonly config: ConfigService")}
      ${module("DeskModule", "imports: [ConfigModule.forFeature(ledger)], providers: [Desk], exports: [Desk]")}
      ${top("readonly config: ConfigService, readonly desk: Desk")} ${app("ConfigModule.forRoot({ ignoreEnvFile: true }), DeskModule")}`,
    optionalFromAPackage:
      hasPackages &&
      `${top('@Optional() @Inject("BILLING") readonly billing?: object, @Optional() @Inject("OTHER") readonly other?: object, @Optional() readonly jwt?: JwtService')}
      ${app('ClientsModule.register([{ name: "BILLING" }]), JwtModule.register({})')}`,
    optionalPrimitive: `${top("@Optional() readonly prefix?: string")} ${app()}`,
    optionalUnionHasNoToken: `${top("@Optional() readonly a: A | undefined, @Optional() readonly b: A | null = null, @Optional() readonly c?: A")} ${app("", "A")}`,
    builder: `${built()} ${http} ${top("readonly http: Http")} ${app('HttpModule.register({ url: "up" })')}`,
    builderForRootTwice: `${built('.setClassMethodName("forRoot")')} ${http} ${twice('HttpModule.forRoot({ url: "shop" })', 'HttpModule.forRoot({ url: "top" })')}`,
    builderTwiceAlike: `${built()} ${http} ${twice('HttpModule.register({ url: "one" })', 'HttpModule.register({ url: "one" })')}`,
    builderAsync: `${built('.setFactoryMethodName("make")')} ${http} @Injectable() export class Maker { async make() { return { url: "made" }; } } ${kitchen()}
      ${twice("HttpModule.registerAsync({ useClass: Maker })", "HttpModule.registerAsync({ imports: [Kitchen], inject: [A], useFactory: (a: A) => ({ url: `${a.a}` }) })")}`,
    builderExtrasAddAProvider: `${hooked("Warm")} ${built(".setExtras({}, (made) => ({ ...made, providers: [...(made.providers ?? []), Warm] }))")}
      ${http} ${logging} ${app('HttpModule.register({ url: "up" })')}`,
    builderExtrasMakeItGlobal: `${built(".setExtras({ isGlobal: false }, (made, extras) => ({ ...made, global: extras.isGlobal }))")}
      ${http} ${twice("", 'HttpModule.register({ url: "up", isGlobal: true })')}`,
    builderInsideABuilder: `${built(".setExtras({ isGlobal: true }, (made, extras) => ({ ...made, global: extras.isGlobal }))")} ${http}
 const outer = new ConfigurableModuleBuilder<object>().setExtras({}, (made) => ({ ...made })).build();
 ${module("Outer", 'imports: [HttpModule.register({ url: "up" })]', "outer.ConfigurableModuleClass")}
 ${top("readonly http: Http")} ${app("Outer.register({})")}`,
    builderMethodIsOverridden: `${built()} @Module({}) export class HttpModule extends ConfigurableModuleClass {
      static register(options: Options) { const made = super.register(options); return { ...made, providers: [...(made.providers ?? []), Http], exports: [Http] }; } }
      ${top("readonly http: Http")} ${app('HttpModule.register({ url: "up" })')}`,
    providerObjectInTwoModules: `export const shared = { provide: "Pool", useValue: new A() }; ${needing("Desk", '@Inject("Pool") readonly pool: A')}
      ${module("DeskModule", "providers: [shared, Desk], exports: [Desk]")} ${top('@Inject("Pool") readonly pool: A, readonly desk: Desk')} ${app("DeskModule", "shared")}`,
    hooksFollowModules: `${["Migrate", "Seed", "Cache"].map(hooked).join(" ")} ${module("Db", "providers: [Migrate]")}
      @Global() ${module("Caching", "providers: [Cache]")} ${module("Shop", "imports: [Db], providers: [Seed]")} ${logging} ${app("Shop, Caching")}`,
    hookOfAValue: `${hooked("Warm")} export const warm = new Warm(); ${logging} ${app("", "{ provide: Warm, useValue: warm }")}`,
    inquirerIsTheConsumer: inquiring("who?.constructor?.name"),
    selectAndStrict: `${top('@Inject("N") readonly n: string')} ${["One", "Two"].map((name) => module(name, `providers: [Top, { provide: "N", useValue: "${name}" }]`)).join(" ")}
      ${module("AppModule", "imports: [One, Two]")} ${starting("{ top: app.select(One).get(Top, { strict: true }) }")}`,
    mixinGuardsNeedIsARoot: `${limit} ${guarded("@UseGuards(Limit(3))")} const a = new A(); ${starting("{ top: app.get(Top), a }")}`,
    guardOfTheRequestSpreads: `${needing("Guard", "@Inject(REQUEST) readonly request: object", "canActivate() { return true; }")} ${guarded("@UseGuards(Guard)")}`,
    aliasOfATransient: `@Injectable({ scope: Scope.TRANSIENT }) export class Timer {} ${needing("Desk", '@Inject("Clock") readonly timer: Timer')}
      ${top('@Inject("Clock") readonly timer: Timer, readonly desk: Desk')} ${app("", 'Timer, Desk, { provide: "Clock", useExisting: Timer }')}`,
    dependenciesDecorator: `@Dependencies(A, [B]) ${top("readonly a: object, readonly b: object")} ${app("", "A, B")}`,
    laterProviderOnOneSide: `export class Other extends A {} ${top("readonly a: A")} ${app("", "A, ...(process.env.X ? [{ provide: A, useClass: Other }] : [])")}`,
    listsWithoutAClass: version === 12 && `${top("readonly a: A")} const AppModule = { providers: [Top, A] };`,
  };
  const unread = {
    laterImportWithUnreadExports:
      [10, 11.1].includes(version) &&
      `${kitchen()} ${module("Pantry", "providers: [{ provide: A, useClass: B }], exports: [A].filter(() => true)")}
      ${guarded("", "imports: [Kitchen, Pantry]").replace("show() {}", "show() {} constructor(readonly a: A) {}")}`,
    configurationOfAnImportAndAGlobal:
      hasPackages &&
      `${configs} ${module("Kitchen", "imports: [ConfigModule.forRoot({ load: [ledger], isGlobal: true, ignoreEnvFile: true })]")}
      ${top("@Inject(ledger.KEY) readonly ledger: object")} ${app("ConfigModule.forFeature(ledger), Kitchen")}`,
    moduleThatIsExportedAndNotRead: `${kitchen()} ${module("Shop", "imports: [Kitchen].filter(() => true), exports: [Kitchen]")}
      ${top("readonly a: A")} ${app("Shop")}`,
    aliasOfATokenThatTwoImportsExport:
      [10, 11.1].includes(version) &&
      `${kitchen()} ${module("Pantry", "providers: [{ provide: A, useValue: new B() }], exports: [A]")}
      ${top('@Inject("S") readonly s: object')} ${app("Kitchen, Pantry", '{ provide: "S", useExisting: A }')}`,
    lazyModule: `${kitchen()} ${top("readonly loader: LazyModuleLoader", "go() { return this.loader.load(() => Kitchen); }")} ${app()}`,
    durableProvider: `@Injectable({ scope: Scope.REQUEST, durable: true }) export class Pool {} ${top("readonly pool: Pool")} ${app("", "Pool")}`,
    computedMethod: `${top("readonly ref: ModuleRef", 'go(name: "get") { return this.ref[name](A); }')} ${app("", "A")}`,
    inquirerIsKept: inquiring("who"),
    injectedByHand: `${top("readonly a: object")} Inject(A)(Top, undefined, 0); ${app("", "A")}`,
    metadataSetByHand: `${top("@Optional() readonly a?: A")} ${app()} Reflect.defineMetadata("providers", [Top, A], AppModule);`,
    ownDecoratorWithSteps: `function Take(): ParameterDecorator { return (...given) => { Inject(B)(...given); }; } ${top("@Take() readonly a: A")} ${app("", "A, B")}`,
    decoratorReplacesTheClass: `function Wrapped<T extends new (...given: any[]) => object>(base: T) { return class extends base { isWrapped = true; }; }
      @Wrapped ${needing("Desk", "readonly a: A")} ${top("readonly desk: Desk")} ${app("", "A, Desk")}`,
    computedImport: `${kitchen()} ${top("@Optional() readonly a?: A")} ${app('new Map([["k", Kitchen]]).get("k")!')}`,
    exportOnOneSide: `${kitchen("...(process.env.X ? [A] : [])")} ${top("@Optional() readonly a?: A")} ${app("Kitchen")}`,
    requestScopeOnOneSide: `@Injectable({ scope: Scope.REQUEST }) export class Visit {} ${top('@Inject("S") readonly s: object')}
      ${app("", '{ provide: "S", useClass: process.env.X ? Visit : A }')}`,
  };
  const fails = {
    notExported: ["DI301", `${kitchen("")} ${top("readonly a: A")} ${app("Kitchen")}`],
    packageTokenBesideAPartThatIsNotThere: hasPackages && [
      "DI301",
      `declare const require: (path: string) => any; const parts: any[] = []; try { parts.push(require("./absent")?.Part); } catch {}
      ${top("readonly jwt: JwtService")} ${app("...parts")}`,
    ],
    exportOfABaseModule: [
      "DI301",
      `${module("Base", "providers: [A, B], exports: [B]")} ${module("Kitchen", "", "Base")} ${top("readonly a: A, readonly b: B")} ${app("Kitchen")}`,
    ],
    notImported: ["DI301", `${kitchen()} ${top("readonly a: A")} ${app()}`],
    notExportedBesideAnUnreadImport: [
      "DI301",
      `${kitchen("")} ${top("readonly a: A")} ${app('Kitchen, ...JSON.parse("[]")')}`,
    ],
    notExportedBesidePackages: hasPackages && [
      "DI301",
      `${kitchen("")} ${top("readonly a: A")} ${app("Kitchen, JwtModule.register({ global: true }), ConfigModule.forRoot({ isGlobal: true, ignoreEnvFile: true })")}`,
    ],
    packageIsImportedElsewhere: hasPackages && [
      "DI301",
      `${module("Login", "imports: [JwtModule.register({})]")} ${top("readonly jwt: JwtService")} ${app("Login")}`,
    ],
    configurationIsNotLoaded: hasPackages && [
      "DI301",
      `${configs} ${top("@Inject(archive.KEY) readonly one: object")} ${app("ConfigModule.forFeature(ledger)")}`,
    ],
    optionsOfAPackage: hasPackages && [
      "DI301",
      `${kitchen()} ${top("")} ${app("Kitchen, JwtModule.registerAsync({ inject: [A], useFactory: () => ({}) })")}`,
    ],
    mixinGuardsNeed: ["DI301", `${limit} ${guarded("@UseGuards(Limit(3))", "")}`],
    pipesNeed: [
      "DI301",
      `${needing("Pipe", "readonly a: A", "transform(given: unknown) { return given; }")}
      @Controller() export class Top { @Get() show(@Body(${version === 12 ? "{ pipes: [Pipe] }" : "Pipe"}) _body: object) {} } ${module("AppModule", "controllers: [Top]")}`,
    ],
    middlewaresNeed: version === 12 && [
      "DI301",
      `${needing("Logging", "readonly a: A", "use() {}")}
  @Module({}) export class AppModule { configure(consumer: any) { consumer.apply(Logging).forRoutes("all"); } }
  export async function start() { await (await NestFactory.create(AppModule, { logger: false, abortOnError: false })).init(); return []; }`,
    ],
    createdClassesNeed: [
      "DI301",
      `${needing("Job", "readonly a: A")} ${top("readonly ref: ModuleRef", "async onModuleInit() { await this.ref.create(Job); }")} ${app()}`,
    ],
    ownToken: [
      "DI301",
      `${kitchen()} ${top("")} ${app("Kitchen", "{ provide: A, useFactory: (a: A) => a, inject: [A] }")}`,
    ],
    exportOfAnothersProvider: [
      "DI301",
      `${kitchen()} ${module("Shop", "imports: [Kitchen], exports: [A]")} ${top("")} ${app("Shop")}`,
    ],
    providerAmongImports: ["DI301", `${top("")} ${app("A")}`],
    strictFetchInAHook: [
      "DI301",
      `${kitchen()} ${top("readonly ref: ModuleRef", "onModuleInit() { this.ref.get(A); }")} ${app("Kitchen")}`,
    ],
    modulesInACircle: [
      "DI302",
      {
        "one.ts": `import { Two } from "./two.js"; ${module("One", "imports: [Two]")}`,
        "two.ts": `import { One } from "./one.js"; ${module("Two", "imports: [One]")}`,
        "main.ts": `import { One } from "./one.js"; ${top("")} ${app("One")}`,
      },
    ],
    barrelIsNotThroughYet: [
      "DI303",
      {
        "index.ts": 'export * from "./desk.js"; export * from "./oven.js";',
        "oven.ts": "@Injectable() export class Oven {}",
        "desk.ts": `import { Oven } from "./index.js"; ${needing("Desk", "readonly oven: Oven")}`,
        "main.ts": `import "./oven.js"; import { Desk, Oven } from "./index.js"; ${top("")} ${app("", "Desk, Oven")}`,
      },
    ],
    declaredFurtherDown: [
      "DI303",
      `${top("@Inject(forwardRef(() => Desk)) readonly desk: Desk")} ${needing("Desk", "")} ${app("", "Desk")}`,
    ],
    getOfAScopedProvider: [
      "DI305",
      `${top("@Inject(REQUEST) readonly request: object", "", version === 10 ? "Injectable({ scope: Scope.REQUEST })" : undefined)} ${app()} export async function start() { const app = ${create}; return [{ top: app.get(Top) }]; }`,
    ],
    globalGuardNeedsTheRequest: [11, 12].includes(version) && [
      "DI305",
      `${needing("Guard", "@Inject(REQUEST) readonly request: object", "canActivate() { return true; }")}
      ${top("")} ${app("", "{ provide: APP_GUARD, useClass: Guard }")}`,
    ],
  };
  return { read, unread, fails };
}
