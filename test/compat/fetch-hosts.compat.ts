// `npm run compat`: di-gen/fetch and di-gen/hono on the hosts that have only web standards.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { buildSync } from "esbuild";
import { WebSocket } from "ws";
import { listen } from "../kit/servers";
import { aWhile } from "../kit/waiting";
import { install } from "../support/packing";
import { eventually } from "../support/processes";
import { makeProject, packages, sourcesIn, temporaryFolder, writeTree } from "../support/project";
import { generate } from "../support/wiring";

const hosts = {
  bun: {
    entry: (port) => `import { upgradeWebSocket, websocket } from "hono/bun";
      Bun.serve({ hostname: "127.0.0.1", port: ${port}, fetch: makeHandler(upgradeWebSocket), websocket });`,
    args: ["--no-install", "server.js"],
  },
  deno: {
    entry: (port) => `import { upgradeWebSocket } from "hono/deno";
      Deno.serve({ hostname: "127.0.0.1", port: ${port} }, makeHandler(upgradeWebSocket));`,
    args: ["run", "--allow-net=127.0.0.1", "server.js"],
  },
  workerd: {
    entry: () => `import { upgradeWebSocket } from "hono/cloudflare-workers";
      export default { fetch: makeHandler(upgradeWebSocket) };`,
    args: ["serve", "workerd.capnp"],
  },
};

const workerdConfig = (port) => `using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [(name = "main", worker = (
      modules = [(name = "server.js", esModule = embed "server.js")],
      compatibilityDate = "2026-09-01",
      compatibilityFlags = ["enable_request_signal"],
    ))],
    sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")],
  );`;

let tools, project;
beforeAll(() => {
  tools = temporaryFolder();
  writeTree(tools, { "package.json": { allowScripts: { bun: true, deno: true, workerd: true } } });
  install(tools, ...Object.keys(hosts));
  project = makeProject({ ...sourcesIn("test/kit/programs/hosts"), ...packages("hono") });
  expect(generate(project).diagnostics).toBe("");
}, 900_000);

describe.each(Object.keys(hosts))("on %s", (name) => {
  let host, port;
  // Bun breaks a stream off by resetting the connection, which the request reports as well as the response.
  const send = async (path, method = "GET") =>
    (
      await once(
        get({ host: "127.0.0.1", port, path, method, agent: false }).on("error", () => {}),
        "response",
      )
    )[0];

  async function expectEvents(...wanted) {
    const events = [];
    await eventually(async () => {
      events.push(...JSON.parse(await text(await send("/events"))));
      expect(events).toEqual(wanted);
    }, 10_000);
  }

  beforeAll(async () => {
    const placeholder = createServer();
    port = await listen(placeholder);
    await once(placeholder.close(), "close");
    const contents = `import { makeHandler } from "./src/routes.mjs"; ${hosts[name].entry(port)}`;
    buildSync({
      stdin: { contents, resolveDir: project },
      bundle: true,
      format: "esm",
      external: ["node:*"],
      outfile: join(tools, "server.js"),
    });
    writeTree(tools, { "workerd.capnp": workerdConfig(port) });
    const env = { ...process.env, DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1" };
    const stdio = ["ignore", "ignore", "inherit"];
    host = spawn(join(tools, "node_modules/.bin", name), hosts[name].args, { cwd: tools, env, stdio, detached: true });
    await eventually(() => send("/events").then(text));
  });
  // The command may be a script that starts the real one, so its whole group is ended.
  afterAll(() => process.kill(-host.pid, "SIGKILL") && once(host, "exit"));

  describe.each(["fetch", "hono", "middleware"])("through %s", (adapter) => {
    async function seen(path) {
      const response = await send(path);
      const { "content-type": type, "content-length": length } = response.headers;
      return { status: response.statusCode, type, length, body: (await text(response)).slice(0, 50) };
    }

    test.each(["text", "json", "large", "empty", "stream"])("a response of %s is as with no adapter", async (kind) => {
      expect(await seen(`/${adapter}/${kind}`)).toEqual(await seen(`/plain/${kind}`));
      await expectEvents(`/${adapter}/${kind} committed`);
    });

    test("a stream keeps the length that it declares", async () => {
      const { length = "15" } = await seen("/plain/sized");
      // Bun sends no length for any stream.
      const wanted = { body: "open open open ", ...(name !== "bun" && { length }) };
      expect(await seen(`/${adapter}/sized`)).toMatchObject(wanted);
      await expectEvents(`/${adapter}/sized committed`);
    });

    test("HEAD to such a stream ends too", async () => {
      await send(`/${adapter}/sized`, "HEAD");
      await expectEvents(`/${adapter}/sized committed`);
    });

    test("a failure rolls back", async () => {
      expect(await seen(`/${adapter}/fails`)).toMatchObject({ status: 500 });
      await expectEvents(`/${adapter}/fails rolled back`);
    });

    test.each(["text", "json", "large", "empty"])(
      "a refused commit turns a response of %s into a 500",
      async (kind) => {
        expect(await seen(`/${adapter}/refused/${kind}`)).toMatchObject({ status: 500, body: "Internal Server Error" });
        await expectEvents(`/${adapter}/refused/${kind} committed`);
      },
    );

    test.each(["stream", "sized"])("a refused commit breaks off a response of %s", async (kind) => {
      await expect(seen(`/${adapter}/refused/${kind}`)).rejects.toThrow();
      await expectEvents(`/${adapter}/refused/${kind} committed`);
    });

    test("keepOpen outlasts the response", async () => {
      await seen(`/${adapter}/later`);
      await expectEvents("open ", `/${adapter}/later committed`);
    });

    test.each(["GET", "HEAD"])("an endless stream to %s ends when nobody wants it", async (method) => {
      const response = await send(`/${adapter}/endless`, method);
      if (method === "GET") await once(response, "data").then(() => response.destroy());
      await expectEvents(`/${adapter}/endless committed`);
    });
  });

  test.each(["close", "terminate"])("a WebSocket keeps its scope until the client's %s()", async (end) => {
    const client = new WebSocket(`ws://127.0.0.1:${port}/socket`);
    await once(client, "open").then(aWhile);
    client.send("hello");
    expect(String((await once(client, "message"))[0])).toBe("open ");
    await expectEvents();
    client[end]();
    await expectEvents("open ", "/socket committed");
    client.terminate();
  });
});
