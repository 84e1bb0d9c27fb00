import { makeProject } from "../support/project";
import { generateAndRun } from "../support/wiring";

test("--trace reports each construction and disposal with its time, failed ones too", () => {
  const folder = makeProject({
    "src/services.ts": `
      export class Log { dispose() { throw new Error("stuck"); } }
      export class Pool {}
      export async function* connect(_log: Log) { yield new Pool(); }
      export class Cache { async end() {} }
      export const warm = async (_pool: Pool) => new Cache();
      export class Work {}
      export function* begin() { yield new Work(); }
      export class Broken { constructor() { throw new Error("broken"); } }`,
    "src/container.ts": `
      import { container, scope, scoped, singleton } from "di-gen";
      import { begin, type Broken, type Cache, connect, warm, type Work } from "./services.js";
      export const App = container<{ cache: Cache }>(
        singleton(connect),
        singleton(warm).disposeWith((cache) => cache.end()),
        scope<{ work: Work; broken: Broken }>("request", scoped(begin)),
      );`,
    "src/main.ts": `
      import { createApp } from "./container.gen.js";
      const app = await createApp();
      const request = app.createRequestScope();
      try {
        console.log(request.work, request.broken);
      } catch (error) {
        console.log(String(error));
      }
      await app.dispose().catch((error: AggregateError) => console.log(String(error.errors)));`,
  });
  const { stdout, stderr } = generateAndRun(folder, { trace: true });
  expect(stdout).toBe("Error: broken\nError: stuck\n");
  expect(stderr.split(/ \d+\.\d\d ms\n/)).toEqual([
    "di-gen: build Log",
    "di-gen: build connect",
    "di-gen: build warm",
    "di-gen: build begin",
    "di-gen: build Broken failed after",
    "di-gen: dispose begin",
    "di-gen: dispose warm",
    "di-gen: dispose connect",
    "di-gen: dispose Log failed after",
    "",
  ]);
});

test("--trace reports each hook under the name of its instance", () => {
  const folder = makeProject({
    "src/container.ts": `
      import { container, onStart, onStop, singleton } from "di-gen";
      export class Server { listen() {} async close() { throw new Error("stuck"); } }
      export const App = container<object>(
        singleton(Server),
        onStart((server: Server) => server.listen()),
        onStop((server: Server) => server.close()),
      );`,
    "src/main.ts": `
      import { createApp } from "./container.gen.js";
      await (await createApp()).dispose().catch((error: Error) => console.log(error.message));`,
  });
  const { stdout, stderr } = generateAndRun(folder, { trace: true });
  expect(stdout).toBe("1 of the disposers failed: onStop for Server\n");
  expect(stderr.split(/ \d+\.\d\d ms\n/)).toEqual([
    "di-gen: build Server",
    "di-gen: start Server",
    "di-gen: stop Server failed after",
    "",
  ]);
});

test("--trace tells providers apart by the names that they were given", () => {
  const folder = makeProject({
    "src/container.ts": `
      import { container, onStart, singleton } from "di-gen";
      export class Db { ping() {} dispose() {} }
      export const connect = async () => new Db();
      export function* borrow() { yield new Db(); }
      export const App = container<{ primary: Db; replica: Db; spare: Db }>(
        singleton(Db).named("primary"),
        singleton(connect).named("replica"),
        singleton(borrow).named("spare"),
        onStart((db: Db) => db.ping()),
      );`,
    "src/main.ts": `import { createApp } from "./container.gen.js"; await (await createApp()).dispose();`,
  });
  const lines = generateAndRun(folder, { trace: true })
    .stderr.split(/ \d+\.\d\d ms\n/)
    .slice(0, -1);
  const names = ["Db (primary)", "borrow (spare)", "connect (replica)"];
  expect(lines.sort()).toEqual(
    ["build", "dispose", "start"].flatMap((step) => names.map((name) => `di-gen: ${step} ${name}`)),
  );
});
