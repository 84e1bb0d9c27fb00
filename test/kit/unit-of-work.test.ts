// Which scopes are units of work, and what the generators after a failed disposer are told.
import { makeProject } from "../support/project";
import { generateAndRun } from "../support/wiring";

const generators = {
  reads: ["function* reads(): Steps { if (!(yield new Tx())) fail(); }", 500],
  keeps: ["async function* keeps(): AsyncGenerator<Tx, void, Outcome> { const it = yield new Tx(); fail(it); }", 500],
  delegates: ["function* delegates(): Steps { yield* reads(); }", 500],
  forwards: ["const forwards = (): Steps => reads();", 500],
  ignores: ["function* ignores(): Steps { yield new Tx(); fail(); }", 200],
  discards: ["function* discards(): Steps { void (yield new Tx()); fail(); }", 200],
  delegatesBlindly: ["function* delegatesBlindly(): Steps { yield* ignores(); }", 200],
  declared: ['{ declared } from "library";', 500],
  declaredDeaf: ['{ declaredDeaf } from "library";', 200],
};
const names = Object.keys(generators);

test.each([{}, { standalone: true, trace: true }])(
  "with %j, only a scope that reads its outcome holds the reply",
  (flags) => {
    const files = {
      "node_modules/library/package.json": { name: "library", type: "module", main: "index.js" },
      "node_modules/library/index.js": `export class Tx {}
      export function* declared() { yield new Tx(); throw new Error("refused"); }
      export const declaredDeaf = declared;`,
      "node_modules/library/index.d.ts": `export declare class Tx {}
      export declare function declared(): Generator<Tx, void, { error: unknown } | undefined>;
      export declare function declaredDeaf(): Generator<Tx, void, void>;`,
      "src/services.ts": `import type { Outcome } from "di-gen";
      import { Tx } from "library";
      type Steps = Generator<Tx, void, Outcome>;
      function fail(_?: unknown): void { throw new Error("refused"); }
      ${Object.values(generators)
        .map(([code]) => `export ${code}`)
        .join("\n")}`,
      "src/container.ts": `import { container, scope, scoped, singleton } from "di-gen";
      import type { Tx } from "library";
      import { ${names} } from "./services.js";
      export const App = container<object>(${names.map((name) => `scope<{ tx: Tx }>("${name}", scoped(${name}))`)});
      export const PerRequest = container<{ tx: Tx }>(singleton(reads));`,
      "src/main.ts": `import { requestScope } from "di-gen/fetch";
      import { createApp, createPerRequest } from "./container.gen.js";
      const app = createApp();
      type Opened = { tx: object; dispose(): void | Promise<void> };
      const openers: (() => Opened | Promise<Opened>)[] = [
        ${names.map((name) => `() => app.create${name[0].toUpperCase()}${name.slice(1)}Scope()`)},
        createPerRequest,
      ];
      for (const open of openers) {
        const { handler } = requestScope(open, { onDisposeError() {} });
        console.log((await handler(({ tx }) => Response.json(tx))(new Request("http://localhost/"))).status);
      }`,
    };
    const { stdout } = generateAndRun(makeProject(files, { types: [], lib: ["es2022", "dom"] }), flags);
    expect(stdout.trim().split("\n").map(Number)).toEqual([
      ...Object.values(generators).map(([, status]) => status),
      500,
    ]);
  },
);
