// Runs every small application, or those that the arguments name, and prints what each logged as JSON.
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { type DynamicModule, type INestApplication, Logger, Module, type Provider, type Type } from "@nestjs/common";
import * as common from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { Test } from "@nestjs/testing";
import { DiGenModule, nestWiring } from "di-gen/nest";
import { type Alone, type Generated, lines, log, type SmallApp, type Twin } from "./harness.js";

const logger = {
  log() {},
  // Nest 10 warns of a slow start when the machine is busy.
  warn: (message: string) => message.includes("to serialize") || log("warning:", message),
  // Nest 12 logs the error of a stop hook, which earlier versions throw.
  error: (error: unknown) => isStopping && log("error:", (error as Error).message),
};
const isBefore11 = !("IntrinsicException" in common);
let isStopping = false;
console.warn = (message: string) => log("warning:", message.replace("di-gen/nest: ", ""));

async function create(app: SmallApp, services: DynamicModule, generated?: Generated): Promise<INestApplication> {
  const { imports = [], ...rest } = app.module?.() ?? {};
  @Module({ imports: [...imports, services], ...rest })
  class AppModule {
    configure = app.configure;
  }
  if (!app.testing) return NestFactory.create(AppModule, { logger, abortOnError: false, forceCloseConnections: true });
  const builder = Test.createTestingModule({ imports: [AppModule] }).setLogger(logger);
  return (await app.testing(builder, generated).compile()).createNestApplication({ forceCloseConnections: true });
}

async function linesOf(app: SmallApp, services: () => DynamicModule, generated?: Generated): Promise<string[]> {
  const failed = (error: Error) => log("error:", error.message);
  const life = async () => {
    isStopping = false;
    Logger.overrideLogger(logger);
    const nest = await create(app, services(), generated);
    await app.beforeStart?.(nest);
    await nest.listen(0, "127.0.0.1");
    await (async () => app.run?.(nest, await nest.getUrl()))().catch(failed);
    isStopping = true;
    await (nest.close as (signal: string) => Promise<void>)("SIGTERM");
  };
  let timer;
  const limit = new Promise((_, reject) => (timer = setTimeout(reject, 30_000, new Error("it hangs"))));
  await Promise.race([life(), limit]).catch(failed);
  clearTimeout(timer);
  return lines.splice(0);
}

async function results(name: string) {
  const { app } = (await import(`./${name}.js`)) as { app: Twin | Alone };
  const generated = await import(`./${name}.gen.js`).catch(() => import(`./${name}.stored.js`));
  const options = () => ({ create: generated.createApp, roots: generated.rootsApp, ...app.options?.(generated) });
  const diGen = await linesOf(app, () => DiGenModule.forRoot(options()), generated);
  if ("logs" in app) return { diGen, logs: app.logs };
  const servicesOf =
    (providers: Provider[], ...more: Type[]) =>
    () => ({
      module: class Services {},
      imports: [...(options().imports ?? []), ...more],
      providers,
      exports: providers,
    });
  const nest = await linesOf(app, servicesOf([...app.providers]));
  if (!generated.createWired) return { diGen, nest, shows: app.shows };

  const { createWired: create, graphWired: graph, rootsWired: roots } = generated;
  const inputs = { ...(options() as { inputs?: object }).inputs, ...app.wiredInputs };
  const { wired, Wiring } = nestWiring(() => ({ wiring: { create, graph, roots, inputs } }));
  const listed = app.providers.map((each) => (roots.classes.includes(each) ? wired(each as Type) : each));
  const refusal = isBefore11 ? app.wiredOnOldNest : undefined;
  return { diGen, nest, shows: app.shows, wired: await linesOf(app, servicesOf(listed, Wiring)), refusal };
}

async function main() {
  const [, script, ...wanted] = process.argv;
  const names = ["twins", "alone"]
    .flatMap((kind) => readdirSync(join(dirname(script!), kind)).map((file) => `${kind}/${file}`))
    .flatMap((file) => /^([^.]+)\.js$/.exec(file)?.[1] ?? [])
    .filter((name) => wanted.length === 0 || wanted.some((each) => name.includes(each)));
  const all: Record<string, unknown> = {};
  for (const name of names) all[name] = await results(name);
  process.stdout.write(JSON.stringify(all), () => process.exit());
}

void main();
