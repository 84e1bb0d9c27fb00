// One app that uses nearly all of the runtime, in syntax that every target and lib can take.

export const shop = {
  "src/services.ts": `
export class Log {
  dispose(): void { console.log("log closed"); }
}
export class Pool {}
export async function* connect(_log: Log): AsyncGenerator<Pool> {
  yield new Pool();
  console.log("pool closed");
}
export class Cache {}
export const warm = async (): Promise<Cache> => new Cache();
export class Index {
  async [Symbol.asyncDispose](): Promise<void> { console.log("index closed"); }
}
export const load = async (): Promise<Index> => new Index();
export class Egg {
  constructor(self: () => Egg) { self(); }
}
export class Server {
  /** @inject */
  log!: Log;
  readonly index: () => Promise<Index>;
  constructor(_pool: Pool, _cache: Promise<Cache>, index: () => Promise<Index>) { this.index = index; }
}
export class Work {}
export function* begin(user: string): Generator<Work> {
  yield new Work();
  console.log("work of " + user + " closed");
}`,
  "src/container.ts": `
import { container, input, scope, scoped, singleton, transient } from "di-gen";
import { begin, Cache, connect, type Egg, load, Log, type Server, warm, type Work } from "./services.js";

export const App = container<{ server: Server; egg: () => Egg; cache: Cache; fresh: Date }>(
  singleton(Log, connect, warm, load),
  transient(() => new Date(0)),
  scope<{ work: Work }>("request", input<string>("user"), scoped(begin)),
);
export const Test = App.testing();`,
  "src/main.ts": `
import { createApp, createTest } from "./container.gen.js";
import { Cache, Egg, Pool, Server } from "./services.js";

function failureOf(work: () => unknown): string {
  try {
    return "no error: " + String(work());
  } catch (error) {
    return (error as Error).name;
  }
}

async function main(): Promise<void> {
  {
    await using app = await createApp();
    console.log(app.resolve(Server) === app.server, app.fresh !== app.fresh, app.server.log !== undefined);
    console.log(failureOf(app.egg), failureOf(() => app.resolve(Egg)));
    console.log((await app.server.index()) === (await app.server.index()));
    const request = app.createRequestScope({ user: "ada" });
    request.dispose();
    console.log(failureOf(() => request.work));
    app.createRequestScope({ user: "bob" }).work;
  }
  const cache = new Cache();
  const test = await createTest({}, { Cache: cache, Pool: new Pool() });
  console.log(test.cache === cache);
  await test.dispose();
}
void main();`,
};

export const shopOutput = `true true true
CircularDependencyError UnresolvableError
true
ScopeError
work of bob closed
index closed
pool closed
log closed
true
log closed
`;
