// `npm run compat`: the recipes of the manual whose frameworks are slow to install or to run.
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { readFrameworkRecipe } from "../kit/recipes";
import { listen } from "../kit/servers";
import { install, pack, run, shopOptions } from "../support/packing";
import { eventually, startNode } from "../support/processes";
import { runNode, temporaryFolder, writeTree } from "../support/project";

jest.setTimeout(900_000);
// Unoptimised, what has to be compiled takes a minute.
Object.assign(process.env, { CFLAGS: "-O0", CXXFLAGS: "-O0" });

let tarball;
beforeAll(() => void ({ tarball } = pack()));

function installRecipe(recipe, compilerOptions, packages) {
  const folder = temporaryFolder();
  const tsconfig = { compilerOptions, include: ["src"] };
  writeTree(folder, {
    "package.json": { type: "module", allowScripts: { "aws-lambda-ric": true } },
    "tsconfig.json": tsconfig,
    ...readFrameworkRecipe(recipe).files,
  });
  install(folder, tarball, "typescript@6.0", "@types/node@20", ...packages);
  run(folder, "di-gen", "--strict");
  return folder;
}

// Installing the client compiles it, which takes cmake, autoconf, libtool and a C++ compiler.
test("the recipe for AWS Lambda, under AWS's own runtime client, starts once and has a scope for each event", async () => {
  const folder = installRecipe("AWS Lambda", { ...shopOptions, types: ["node"] }, ["aws-lambda-ric@3"]);
  run(folder, "tsc");

  // Lambda's side of the runtime API: it hands out events, and takes their answers.
  const items = ["tea", "cake", "tea"];
  const answers = [];
  const lambda = createServer(async (request, response) => {
    if (request.method === "POST") {
      const body = JSON.parse(await text(request));
      answers.push(`${request.url.split("/invocation/")[1]}: ${body.errorMessage ?? body}`);
      response.writeHead(202).end();
    } else if (answers.length < items.length) {
      const headers = {
        "lambda-runtime-aws-request-id": `r${answers.length}`,
        "lambda-runtime-deadline-ms": Date.now() + 60_000,
        "lambda-runtime-invoked-function-arn": "orders",
        "content-type": "application/json",
      };
      response.writeHead(200, headers).end(JSON.stringify({ item: items[answers.length] }));
    }
  });
  const client = startNode(folder, ["node_modules/aws-lambda-ric/bin/index.mjs", "out/lambda.handler"], {
    AWS_LAMBDA_RUNTIME_API: `127.0.0.1:${await listen(lambda)}`,
  });
  try {
    const log = await client.printed(/r2 commit/);
    expect(log.match(/connected|r\d (commit|rollback)/g)).toEqual([
      "connected",
      "r0 commit",
      "r1 rollback",
      "r2 commit",
    ]);
    const wanted = ["r0/response: ordered tea", "r1/error: there is no cake", "r2/response: ordered tea"];
    await eventually(() => expect(answers).toEqual(wanted));
  } finally {
    lambda.close().closeAllConnections();
  }
});

describe("the recipe for Next.js", () => {
  const next = "node_modules/next/dist/bin/next";
  const env = { NEXT_TELEMETRY_DISABLED: "1", NO_COLOR: "1" };
  let folder;
  beforeAll(() => {
    const options = {
      strict: true,
      module: "esnext",
      moduleResolution: "bundler",
      jsx: "react-jsx",
      skipLibCheck: true,
    };
    folder = installRecipe("Next.js", options, ["next@16", "react", "react-dom", "@types/react", "@types/react-dom"]);
  });

  async function serve(command, NODE_ENV) {
    const server = startNode(folder, [next, command, "--hostname", "127.0.0.1", "--port", "0"], { ...env, NODE_ENV });
    let log = "";
    server.child.stdout.on("data", (chunk) => (log += chunk));
    const [url] = /http:\S+/.exec(await server.printed(/Ready in/));
    const ask = async (path, user, init = {}) =>
      (await fetch(url + path, { ...init, headers: { "x-user": user } })).text();
    return { ask, count: (line) => log.split("\n").filter((each) => each.trim() === line).length };
  }

  async function expectOneScopeEach({ ask, count }, greeting, round) {
    const users = ["page", "route", "action"].map((kind) => `${kind}-${round}`);
    const [page, route] = await Promise.all([ask("/", users[0]), ask("/greeting", users[1])]);
    expect(page).toContain(`<button>${greeting}, ${users[0]}</button>`);
    expect(route).toBe(`"${greeting}, ${users[1]}"`);
    const body = new FormData();
    body.set(/name="(\$ACTION_ID_\w+)"/.exec(page)[1], "");
    expect(await ask("/", users[2], { method: "POST", body })).toContain(`<button>${greeting}, ${users[2]}</button>`);
    const lines = users.flatMap((user) => [`scope opened for ${user}`, `scope closed for ${user}`]);
    lines.push(`${greeting}, ${users[2]} from the action`, "pool opened");
    await eventually(() => expect(lines.map((line) => [line, count(line)])).toEqual(lines.map((line) => [line, 1])));
  }

  test("built, it has one pool, and one scope for each page, route handler and action", async () => {
    const { status, stdout, stderr } = runNode(folder, [next, "build"], { ...env, NODE_ENV: "production" });
    expect(status === 0 ? "" : stdout + stderr).toBe("");
    await expectOneScopeEach(await serve("start", "production"), "Hello", 0);
  });

  test("in next dev, three edits each take effect and open no second pool", async () => {
    const server = await serve("dev", "development");
    await expectOneScopeEach(server, "Hello", 0);
    const path = join(folder, "src/services.ts");
    const original = readFileSync(path, "utf8");
    for (const greeting of ["Hallo", "Hola", "Ciao"]) {
      writeFileSync(path, original.replace("Hello", greeting));
      for (const route of ["/", "/greeting"]) {
        await eventually(async () => expect(await server.ask(route, "waiting")).toContain(greeting));
      }
      await expectOneScopeEach(server, greeting, greeting);
    }
  });
});
