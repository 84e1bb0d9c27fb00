import { makeProject, runNode } from "../support/project";
import { compile, generate } from "../support/wiring";

test("three million scopes open and close in a 32 MB heap", () => {
  const folder = makeProject({
    "src/services.ts": `
      export const counts = { released: 0 };
      export class Page {}
      export class Work {
        dispose() { counts.released++; }
      }
      export class Transaction {
        async [Symbol.asyncDispose]() { counts.released++; }
      }
      export const begin = async () => new Transaction();`,
    "src/container.ts": `
      import { container, scope, scoped } from "di-gen";
      import { begin, type Page, type Transaction, type Work } from "./services.js";
      export const App = container<{}>(
        scope<{}>("session", scope<{ page: Page; work: Work }>("request")),
        scope<{ transaction: Transaction }>("job", scoped(begin)),
      );`,
    "src/main.ts": `
      import { createApp } from "./container.gen.js";
      import { counts } from "./services.js";

      const app = createApp();
      const session = app.createSessionScope();
      // Each closes after the next has opened, so it is never the newest that leaves its parent.
      let previous = session.createRequestScope();
      for (let count = 0; count < 3_000_000; count++) {
        const request = session.createRequestScope();
        request.work;
        previous.dispose();
        previous = request;
      }
      // A scope that owns nothing to release need not even be closed.
      for (let count = 0; count < 1_000_000; count++) session.createRequestScope().page;
      for (let count = 0; count < 300_000; count++) await (await app.createJobScope()).dispose();
      await app.dispose();
      console.log(counts.released);`,
  });
  expect(generate(folder).diagnostics + compile(folder)).toBe("");
  expect(runNode(folder, ["--max-old-space-size=32", "out/main.js"])).toMatchObject({ status: 0, stdout: "3300000\n" });
});
