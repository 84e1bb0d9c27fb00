// Small Nest applications, each a file with its classes and its spec. What one does is told by the lines that it logs.
import type { INestApplication, MiddlewareConsumer, ModuleMetadata, Provider } from "@nestjs/common";
import type { TestingModuleBuilder } from "@nestjs/testing";

export const lines: string[] = [];

export function log(...words: unknown[]): void {
  lines.push(words.map((word) => (typeof word === "string" ? word : JSON.stringify(word))).join(" "));
}

export const nap = (milliseconds = 5) => new Promise<void>((resolve) => setTimeout(resolve, milliseconds));

/** Resolves once that many lines start with the text. */
export async function logged(text: string, times = 1): Promise<void> {
  for (const end = Date.now() + 10_000; lines.filter((line) => line.startsWith(text)).length < times; await nap())
    if (Date.now() > end) throw new Error(`never logged: ${text}`);
}

export interface SmallApp {
  /** The root module's own, whichever builds the services. */
  readonly module?: () => ModuleMetadata;
  readonly configure?: (consumer: MiddlewareConsumer) => unknown;
  /** For `DiGenModule.forRoot`, beside `create` and `roots`. */
  readonly options?: (generated: Generated) => { imports?: ModuleMetadata["imports"]; [option: string]: unknown };
  /** Set to build the application with a testing module. */
  readonly testing?: (builder: TestingModuleBuilder, generated?: Generated) => TestingModuleBuilder;
  readonly beforeStart?: (nest: INestApplication) => unknown;
  readonly run?: (nest: INestApplication, url: string) => unknown;
}

/** Runs with these class providers of Nest's, with the spec `App` in their place, and with `wired` if there is a `Wired`. */
export interface Twin extends SmallApp {
  readonly providers: readonly Provider[];
  /** Lines that Nest's own run must log, so that two runs which both do nothing do not pass. */
  readonly shows: readonly string[];
  /** The tokens of the inputs that `Wired` has beyond those of `App`. */
  readonly wiredInputs?: object;
  /** What is logged instead with `wired`, on a Nest that cannot do it. */
  readonly wiredOnOldNest?: string;
}

/** Runs through di-gen alone, since Nest has nothing like it. */
export interface Alone extends SmallApp {
  /** The start of each line that it logs. */
  readonly logs: readonly string[];
}

export type Generated = Record<"createApp" | "createTestApp", (inputs?: object) => unknown>;

export async function get(url: string, headers: Record<string, string> = {}): Promise<void> {
  const response = await fetch(url, { headers });
  log(response.status, await response.text());
}

export async function query(url: string, text: string, headers: Record<string, string> = {}): Promise<void> {
  const body = JSON.stringify({ query: text });
  const response = await fetch(`${url}/graphql`, {
    method: "POST",
    body,
    headers: { "content-type": "application/json", ...headers },
  });
  if (!response.ok) return log(response.status);
  const { data, errors } = (await response.json()) as { data: unknown; errors?: { message: string }[] };
  log(errors?.map(({ message }) => message).join() ?? data);
}

/** Has all five hooks, which log when they begin and end. */
export abstract class Hooked {
  protected label = this.constructor.name;

  onModuleInit() {
    return this.step("init");
  }

  onApplicationBootstrap() {
    return this.step("bootstrap");
  }

  onModuleDestroy() {
    return this.step("destroy");
  }

  beforeApplicationShutdown(signal?: string) {
    return this.step(`before ${signal}`);
  }

  onApplicationShutdown(signal?: string) {
    return this.step(`shutdown ${signal}`);
  }

  private async step(hook: string) {
    log(this.label, hook);
    await new Promise(setImmediate);
    log(this.label, hook, "done");
  }
}
