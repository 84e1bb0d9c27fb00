// The recipes of the manual on their real frameworks. Nest has its own file, and the slow ones are in test/compat.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describeInBrowser, launchBrowser } from "../support/browser";
import { eventually, startNode } from "../support/processes";
import { runNode } from "../support/project";
import { buildWith, readFrameworkRecipe } from "./recipes.js";

const bundled = { module: "preserve", noEmit: true, jsx: "react-jsx", lib: ["es2022", "dom"] };

test.each(["tRPC", "GraphQL Yoga"])("the recipe for %s serves its calls", (name) => {
  const { files, output } = readFrameworkRecipe(name);
  const folder = buildWith("recipes", files, { lib: ["es2022", "dom"] });
  expect(runNode(folder, ["out/main.js"])).toEqual({ status: 0, stdout: output, stderr: "" });
});

test("the tests of the recipe for Vitest pass, with no generated file to begin with", () => {
  const folder = buildWith("recipes", readFrameworkRecipe("Vitest").files, bundled);
  rmSync(join(folder, "src/container.gen.ts"));
  runNode(folder, ["node_modules/vitest/vitest.mjs", "run", "--reporter", "json", "--outputFile", "report.json"]);
  const report = JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));
  expect(report).toMatchObject({ success: true, numPassedTests: 2 });
});

describeInBrowser("the recipe for React", () => {
  test("leaves nothing open after StrictMode, a change of scope and hot reloads", async () => {
    const folder = buildWith("recipes", readFrameworkRecipe("React").files, { ...bundled, types: ["vite/client"] });
    const vite = startNode(folder, ["node_modules/vite/bin/vite.js", "--host", "127.0.0.1", "--port", "0"], {
      NODE_ENV: "development",
      NO_COLOR: "1",
    });
    const [url] = /http:\S+/.exec(await vite.printed(/http:\S+\s/));
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      const [logged, errors] = [[], []];
      page.on("console", (message) => logged.push(message.text())).on("pageerror", (error) => errors.push(error));
      const count = (line) => logged.filter((each) => each === line).length;
      const stillOpen = () => ["connection", "lobby", "garden"].map((it) => count(`open ${it}`) - count(`close ${it}`));
      async function expectPage(text, open) {
        await page.getByText(text).waitFor({ timeout: 60_000 });
        await eventually(() => expect(stillOpen()).toEqual(open));
      }
      function edit(name, from, to) {
        const path = join(folder, "src", name);
        writeFileSync(path, readFileSync(path, "utf8").replace(from, to));
      }

      await page.goto(url, { timeout: 60_000 });
      // StrictMode opens the scope twice, and the counts would also fit after the first time.
      await eventually(() => expect(count("open lobby")).toBe(2));
      await expectPage("Welcome to lobby", [1, 1, 0]);
      await page.getByRole("button").click();
      await expectPage("Welcome to garden", [1, 0, 1]);
      // That the page stays in the garden shows that these are hot updates.
      edit("services.ts", "Welcome to", "This is");
      await expectPage("This is garden", [1, 0, 1]);
      edit("Chat.tsx", "</button>", "!</button>");
      await expectPage("This is garden!", [1, 0, 1]);
      // A slow save, whose empty file the watcher is sure to see.
      const services = join(folder, "src/services.ts");
      const text = readFileSync(services, "utf8");
      writeFileSync(services, "");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);
      writeFileSync(services, text.replace("This is", "Back in"));
      await expectPage("Back in garden!", [1, 0, 1]);
      expect([count("open connection") >= 3, errors]).toEqual([true, []]);
    } finally {
      await browser.close();
    }
  });
});

test("GraphQL Yoga's own kind of response waits for the commit", () => {
  const main = `import { requestScope } from "di-gen/fetch";
    import { createSchema, createYoga } from "graphql-yoga";
    import { createApp } from "./container.gen.js";
    const yoga = createYoga({ schema: createSchema({ typeDefs: "type Query { me: String }" }) });
    for (const refuses of [false, true]) {
      const request = requestScope(() => createApp().createRequestScope({ refuses }), { onDisposeError() {} });
      const response = await request.handler((_, req) => yoga.fetch(req))(new Request("http://localhost/graphql?query={me}"));
      console.log(response.status, await response.text());
    }`;
  const container = `import { container, input, type Outcome, scope, scoped } from "di-gen";
    export function* begin(refuses: boolean): Generator<Date, void, Outcome> {
      if (!(yield new Date()) && refuses) throw new Error("refused");
    }
    export const App = container<object>(scope<object>("request", input<boolean>("refuses"), scoped(begin).eager()));`;
  const folder = buildWith(
    "recipes",
    { "src/main.ts": main, "src/container.ts": container },
    { lib: ["es2022", "dom"] },
  );
  expect(runNode(folder, ["out/main.js"]).stdout).toBe('200 {"data":{"me":null}}\n500 Internal Server Error\n');
});
