// Every member of Nest's API is read, reported or known to be harmless, and what is said to be reported is.
import { join } from "node:path";
import { appWith } from "../migrate/apps";
import { loadBuilt } from "../support/project";
import { apiOf } from "./api";

/** The reader has one name for the types that Nest declares apart. */
const owners = {
  NestFactory: ["NestFactoryStatic"],
  Application: ["INestApplication", "INestApplicationContext", "INestMicroservice"],
  NestApplicationOptions: ["NestApplicationOptions", "NestApplicationContextOptions"],
  Provider: ["ClassProvider", "ValueProvider", "FactoryProvider", "ExistingProvider", "ScopeOptions"],
  DynamicModule: ["DynamicModule", "ModuleMetadata"],
  GetOrResolveOptions: ["GetOrResolveOptions", "ModuleRefGetOrResolveOpts", "options"],
  ControllerOptions: ["ControllerOptions", "VersionOptions"],
};
/** These types are about a request, and have no say in wiring. */
const aboutRequests =
  /^(AbstractHttpAdapter|ExecutionContext|ArgumentsHost|ExceptionFilter|CanActivate|NestInterceptor|PipeTransform|ContextId|contextId)\./;
/** The walk comes to these by the constructors of classes that only Nest builds. */
const internal =
  /^(DependenciesScanner|InstanceLoader|ModuleCompiler|ModuleOverride|ModulesContainer|NestContainer|Abstract)\./;
const declared = (names) =>
  [...names].flatMap((each) => {
    const [owner, name] = each.split(".");
    return name ? (owners[owner] ?? [owner]).map((one) => `${one}.${name}`) : each;
  });

const { read, reported, harmless } = loadBuilt("transformer/foreign/read/nest/api.js");
const forms = { read: declared(read), reported: declared(Object.keys(reported)), harmless: declared(harmless) };

test.each(["nest-10", "nest-11", "nest-12"])("the reader of Nest knows of every member of %s", (folder) => {
  const apis = ["common", "core"].map((name) => apiOf(`${folder}/node_modules/@nestjs/${name}`, /^@nestjs\//, forms));
  expect(apis.flatMap((api) => api.read)).toEqual(expect.arrayContaining(["ModuleRef.get", "ModuleMetadata.exports"]));
  const unknown = apis
    .flatMap((api) => api.unknown)
    .filter((name) => !aboutRequests.test(name) && !internal.test(name));
  expect(unknown.join(" ")).toBe("");
});

test("it lists the use of each member that it does not read, and of one that it does not know", () => {
  const uses = {
    ModulesContainer: 'import { ModulesContainer } from "@nestjs/core";',
    NestContainer: 'import { NestContainer } from "@nestjs/core";',
    repl: 'import { repl } from "@nestjs/core";',
    "DiscoveryService.getProviders": "(x as core.DiscoveryService).getProviders();",
    "DiscoveryService.getControllers": "(x as core.DiscoveryService).getControllers();",
    "LazyModuleLoader.load": "(x as core.LazyModuleLoader).load(x);",
    "ContextIdFactory.apply": "core.ContextIdFactory.apply(x);",
    "Provider.durable": "@lib.Injectable({ durable: true }) export class Pool {}",
    "ControllerOptions.durable": "@lib.Controller({ durable: true }) export class Desk {}",
    "ConfigurableModuleAsyncOptions.provideInjectionTokensFrom":
      "const built = Built.registerAsync({ useFactory: x, provideInjectionTokensFrom: [] });",
    "NestApplicationOptions.instrument": "const start = () => core.NestFactory.create(AppModule, { instrument: x,",
    unknown: "  fromTheFuture: true });",
  };
  const head = `import * as lib from "@nestjs/common"; import * as core from "@nestjs/core"; declare const x: any; class Built extends new lib.ConfigurableModuleBuilder().build().ConfigurableModuleClass {}`;
  const root = "@lib.Module({ imports: [built], providers: [Pool], controllers: [Desk] }) export class AppModule {}";
  const project = appWith("nest-12", { "old.ts": [head, ...Object.values(uses), root].join("\n") });
  const { Migration } = loadBuilt("transformer/foreign/migrate/migration.js");
  const listed = new Migration(join(project, "tsconfig.json")).old.unread.map(({ place }) => place.line - 2);
  expect(Object.keys(uses)).toEqual([...Object.keys(reported), "unknown"]);
  expect(Object.keys(uses).filter((_, index) => !listed.includes(index))).toEqual([]);
});
