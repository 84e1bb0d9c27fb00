// Transactions on a real database through each adapter. The servers are another process, so that a reply and a commit
// really race.
import { fork } from "node:child_process";
import { once } from "node:events";
import { Agent, get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { buildSync } from "esbuild";
import { checkout, makeProject, packages, sourcesIn } from "../support/project";
import { generate } from "../support/wiring";

export const sqlitePackage = join(checkout, "examples/order-service/node_modules/better-sqlite3");

const schema = `
  CREATE TABLE authors (id INTEGER PRIMARY KEY);
  CREATE TABLE notes (id INTEGER PRIMARY KEY, author INTEGER REFERENCES authors DEFERRABLE INITIALLY DEFERRED);
  INSERT INTO authors VALUES (1);`;

function buildServers() {
  const nest = (name) => [`node_modules/${name}`, { link: join(checkout, "test/packages/nest-11/node_modules", name) }];
  const folder = makeProject({
    ...sourcesIn("test/kit/programs/commits"),
    ...packages("@hono", "hono", "express", "fastify", "pg"),
    ...Object.fromEntries(["@nestjs", "rxjs"].map(nest)),
    "node_modules/better-sqlite3": { link: sqlitePackage },
  });
  expect(generate(folder).diagnostics).toBe("");
  // di-gen is bundled, so that it finds the same copy of Nest as the program does.
  const external = ["@nestjs/*", "rxjs", "@hono/*", "hono", "express", "fastify", "pg", "better-sqlite3"];
  const outfile = join(folder, "servers.mjs");
  buildSync({
    entryPoints: [join(folder, "src/main.mjs")],
    bundle: true,
    platform: "node",
    format: "esm",
    external,
    outfile,
  });
  return outfile;
}

/** `open` gives the database's `address`, and `run` and `count` on a connection of the test's own. */
export function testCommits(open) {
  const agent = new Agent({ keepAlive: true });
  let database, servers, ports;
  let lastId = 0;

  beforeAll(async () => {
    database = await open();
    await database.run(schema);
    servers = fork(buildServers(), [database.address], { execArgv: [], stdio: ["ignore", "ignore", "pipe", "ipc"] });
    const ended = text(servers.stderr).then((printed) => Promise.reject(new Error(`The servers ended:\n${printed}`)));
    [ports] = await Promise.race([once(servers, "message"), ended]);
  }, 900_000);

  afterEach(async () => {
    servers.send("drain");
    expect(await once(servers, "message")).toMatchObject([{ connectionsInUse: 0 }, undefined]);
  });

  afterAll(async () => {
    agent.destroy();
    if (servers?.kill()) await once(servers, "exit");
    await database?.close();
  });

  describe.each(["Express", "Fastify", "Hono", "fetch", "Nest on Express", "Nest on Fastify"])("%s", (host) => {
    function send(kind, method = "GET") {
      const id = ++lastId;
      const client = get({ host: "127.0.0.1", port: ports[host], path: `/${kind}/${id}`, method, agent });
      const response = new Promise((resolve, reject) => client.on("response", resolve).on("error", reject));
      response.catch(() => {});
      const rows = () => database.count(`SELECT count(*) AS count FROM notes WHERE id = ${id}`);
      const answer = async () => {
        const { statusCode: status, headers } = await response;
        const body = await text(await response).catch(() => "broken off");
        return { status, body, cookie: headers["set-cookie"]?.join(), rows: await rows() };
      };
      return { client, response, answer, rows, proceed: () => servers.send(`proceed ${id}`) };
    }
    const drained = () => servers.send("drain") && once(servers, "message");

    test("1,000 writes are each there when their reply is", async () => {
      const seen = { refused: 0, stale: 0 };
      for (let write = 0; write < 1000; write++) {
        const { status, rows } = await send("write").answer();
        if (status !== 200) seen.refused++;
        if (rows !== 1) seen.stale++;
      }
      expect(seen).toEqual({ refused: 0, stale: 0 });
    });

    test("a commit that a deferred constraint refuses gives 500 and no row", async () => {
      const wanted = { status: 500, body: "Internal Server Error", cookie: undefined, rows: 0 };
      expect(await send("refused").answer()).toEqual(wanted);
    });

    test("a handler that throws leaves no row", async () => {
      expect(await send("throws").answer()).toMatchObject({ status: 500, rows: 0 });
    });

    test("a stream ends after its commit, and breaks off if that is refused", async () => {
      const wanted = { status: 200, body: "piece piece piece ", cookie: "saved=1", rows: 1 };
      expect(await send("stream").answer()).toEqual(wanted);
      const refused = send("refused-stream");
      await refused.response.then(refused.proceed);
      expect(await refused.answer()).toMatchObject({ status: 200, body: "broken off", rows: 0 });
    });

    test("HEAD waits for the commit too, and ends for a stream", async () => {
      expect(await send("write", "HEAD").answer()).toMatchObject({ status: 200, body: "", rows: 1 });
      expect(await send("refused", "HEAD").answer()).toMatchObject({ status: 500, body: "", rows: 0 });
      expect(await send("stream", "HEAD").answer()).toMatchObject({ status: 200, body: "" });
    });

    test("a client that leaves during the handler or the stream leaves no transaction open", async () => {
      const slow = send("slow");
      await once(servers, "message");
      slow.client.destroy();
      slow.proceed();
      await drained();
      const long = send("long");
      await once(await long.response, "data");
      long.client.destroy();
    });

    test("the reply goes first while keepOpen work is under way", async () => {
      const later = send("later");
      expect(await later.answer()).toMatchObject({ status: 200, body: "accepted", rows: 0 });
      later.proceed();
      await drained();
      expect(await later.rows()).toBe(1);
    });
  });
}
