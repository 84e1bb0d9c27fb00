// One host, in a process of its own: node measure.js <host> <rounds> <columns>. Prints the CPU microseconds of a request.
import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { pathToFileURL } from "node:url";

const [host, rounds, columns] = process.argv.slice(2);
const answer = (scope) => scope.connection.constructor.name;
const CONNECTIONS = 16;

const servers = {
  async Express({ handler }) {
    const route = handler((scope, _req, res) => res.send(answer(scope)));
    return createServer((await import("express")).default().get("/", route));
  },
  async Fastify({ handler }) {
    return (await (await import("fastify")).default().get("/", handler(answer)).ready()).server;
  },
  async Hono({ handler }) {
    const route = handler((scope, c) => c.text(answer(scope)));
    return serve(new (await import("hono")).Hono().get("/", route).fetch);
  },
  fetch: ({ handler }) => serve(handler((scope) => new Response(answer(scope)))),
};

async function serve(fetch) {
  return createServer((await import("@hono/node-server")).getRequestListener(fetch));
}

/** Bare sockets, so that the client takes as little of the time as it can. */
async function overLoopback(request) {
  const server = await servers[host](request);
  // A connection rests while the other servers have their turn.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, "127.0.0.1"), "listening");
  const sockets = Array.from({ length: CONNECTIONS }, () => connect(server.address().port, "127.0.0.1"));
  const askOn = async (socket, count) => {
    for (; count > 0; count--) {
      socket.write("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n");
      for (let reply = ""; !reply.includes("\r\nConnection", reply.indexOf("\r\n\r\n") >>> 0);)
        reply += (await once(socket, "data"))[0];
    }
  };
  return (count) => Promise.all(sockets.map((socket) => askOn(socket, count / CONNECTIONS))).then(request.drain);
}

async function contestantOf({ path, scope }, index) {
  // Each gets a copy of the app, so that none is optimised for another's scopes.
  const { createApp, tally, loadAdapter, openAndClose } = await import(`${pathToFileURL(path)}?${index}`);
  const open = createApp()[`create${scope}Scope`];
  const run =
    host in servers
      ? await overLoopback((await loadAdapter(host.toLowerCase())).requestScope(() => open()))
      : (count) => openAndClose(open, count);
  return { run, tally, samples: [] };
}

const WARM_UP_ROUNDS = 6;
const count = host in servers ? 160 : 100_000;
const contestants = await Promise.all(JSON.parse(columns).map(contestantOf));
for (let round = 0; round < WARM_UP_ROUNDS + Number(rounds); round++) {
  for (const step of contestants.keys()) {
    const { run, tally, samples } = contestants[(round + step) % contestants.length];
    const before = process.cpuUsage();
    await run(count);
    const { user, system } = process.cpuUsage(before);
    if (tally.closed !== (round + 1) * count) throw new Error("Not every request closed its scope.");
    if (round >= WARM_UP_ROUNDS) samples.push((user + system) / count);
  }
}
process.stdout.write(JSON.stringify(contestants.map(({ samples }) => samples)), () => process.exit());
