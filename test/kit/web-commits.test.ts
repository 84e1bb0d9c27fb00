// When a reply waits for its unit of work, in each framework's idioms. commits.ts has the real databases.
import { once } from "node:events";
import { createServer, get } from "node:http";
import { connect } from "node:http2";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { finished, pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { createGzip, gunzipSync } from "node:zlib";
import { getRequestListener } from "@hono/node-server";
import * as forExpress from "di-gen/express";
import * as forFastify from "di-gen/fastify";
import * as forFetch from "di-gen/fetch";
import * as forHono from "di-gen/hono";
import express5 from "express";
import express4 from "express4";
import fastify from "fastify";
import { Hono } from "hono";
import { setCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { createApp, Ledger } from "./request-scope.js";
import { frameworks, listen } from "./servers.js";
import { aWhile, gate, until } from "./waiting.js";

const FAILED = "500 Internal Server Error";
let app, headSeen, ledger, request, server;

/** Closing such a scope always fails, so any answer but the 500 went before the commit. */
function failingScopes(adapter, options = {}) {
  const open = () => app.createRequestScope({ id: "bad-disposer" });
  return (request = adapter.requestScope(open, { onDisposeError() {}, ...options }));
}

const soundScopes = (adapter) => (request = adapter.requestScope(() => app.createRequestScope({ id: "a" })));

async function visit(listener, path = "/") {
  server = typeof listener === "function" ? createServer(listener) : listener;
  return (await once(get({ host: "127.0.0.1", port: await listen(server), path, agent: false }), "response"))[0];
}

async function answerOf(listener, path?) {
  const response = await visit(listener, path);
  headSeen.open();
  return `${response.statusCode} ${await text(response).catch(() => "broken off")}`;
}

beforeEach(() => {
  headSeen = gate();
  app = createApp({ ledger: (ledger = new Ledger()) });
});
afterEach(async () => {
  await request?.drain();
  server?.close().closeAllConnections?.();
  server = undefined;
  jest.restoreAllMocks();
  expect([ledger.opened - ledger.disposed, ledger.faults]).toEqual([0, []]);
});

describe.each(Object.keys(frameworks))("%s", (framework) => {
  async function start(route, options = {}) {
    const pass = async () => {};
    const open = (id) => app.createRequestScope({ id });
    const steps = { before: pass, first: pass, between: pass, open, route, failed: () => "sorry" };
    const started = await frameworks[framework](steps, { onDisposeError() {}, ...options });
    ({ request } = started);
    return started.server;
  }
  async function* pieces() {
    yield "one ";
    // A stream that broke off before its head went out would give the client no status.
    yield await headSeen.then(() => "two");
  }

  test.each([
    ["whole", () => "saved", {}, FAILED],
    ["streamed", pieces, {}, "200 broken off"],
    ["whole", () => "saved", { reply: "first" }, "200 saved"],
    ["streamed", pieces, { reply: "first" }, "200 one two"],
  ])("a %s reply whose scope fails to close, with %p and %j, gives %s", async (_, route, options, wanted) => {
    expect(await answerOf(await start(route, options), "/bad-disposer")).toBe(wanted);
  });

  test("keepOpen work that has ended does not send the reply first", async () => {
    const route = (scope) => request.keepOpen(scope, () => sleep(5, "saved"));
    expect(await answerOf(await start(route), "/bad-disposer")).toBe(FAILED);
  });

  test("work that its container rolled back is not reported as done", async () => {
    const route = () => app.dispose().then(() => "saved");
    expect([await answerOf(await start(route), "/a"), app.endings.length]).toEqual([FAILED, 1]);
  });
});

test("the option reply takes nothing but first", () => {
  expect(() => forFetch.requestScope(() => {}, { reply: "last" })).toThrow('can only be "first"');
});

describe.each([
  [4, express4],
  [5, express5],
])("Express %i", (_, express) => {
  const serving = (...handlers) =>
    express()
      .set("env", "test")
      .get("/", ...handlers.map((handler) => request.handler((_scope, _req, res, next) => handler(res, next))));

  test.each([
    ["writeHead and end", (res) => res.writeHead(201, "Made", ["a", "1", "a", "2"]).end("saved")],
    ["a redirect", (res) => res.redirect("/there")],
    ["no body", (res) => res.sendStatus(204)],
    ["a write of the whole length", (res) => res.set("content-length", "5").write("saved", () => res.end())],
    [
      "a last byte that a session keeps back",
      (res) => res.set("content-length", "5").write("save") && setImmediate(() => res.end("d")),
    ],
    ["a small file", (res) => res.sendFile(__filename, { dotfiles: "allow" })],
    ["a reply from a timer", (res) => void setTimeout(() => res.send("saved"), 5)],
    ["a handler that goes on working", (res) => res.send("saved") && sleep(20)],
    ["a handler that only listens", async (res) => res.on("close", () => {}).send(await "saved")],
  ])("%s waits for the commit", async (_, handler) => {
    failingScopes(forExpress);
    expect(await answerOf(serving(handler))).toBe(FAILED);
  });

  test("middleware that logs when the reply has gone does not send it first", async () => {
    failingScopes(forExpress);
    const logged = gate();
    const log = (res, next) => res.on("finish", () => logged.open(res.statusCode)) && next();
    const route = async (res) => res.send(await sleep(5, "saved")) && sleep(20);
    expect([await answerOf(serving(log, route)), await logged]).toEqual([FAILED, 500]);
  });

  test.each([
    ["the finish event", (res) => once(res.send("saved"), "finish")],
    ["finished()", (res) => finished(res.send("saved"))],
    ["the callback of end", (res) => new Promise((resolve) => res.end("saved", resolve))],
    ["pipeline()", (res) => pipeline(Readable.from(["saved"]), res)],
  ])("a handler that awaits %s gets its reply sent at once", async (_, handler) => {
    failingScopes(forExpress);
    // The wait that covers the other ways never ends here.
    const realTimer = setTimeout;
    jest
      .spyOn(globalThis, "setTimeout")
      .mockImplementation((action, time) => realTimer(action, time < 1000 ? time : 1e9));
    expect(await answerOf(serving(handler))).toBe("200 saved");
  });

  test("a handler that waits for its reply in a way that cannot be seen does not hang", async () => {
    soundScopes(forExpress);
    const arrived = gate();
    expect(await answerOf(serving((res) => res.send("saved") && arrived))).toBe("200 saved");
    arrived.open();
  });

  test("a disposer that waits for the reply does not hang", async () => {
    request = forExpress.requestScope((_req, res) => ({
      ...{ $closed: false, $isUnitOfWork: true },
      dispose: () => finished(res),
    }));
    expect(await answerOf(serving((res) => res.send("saved")))).toBe("200 saved");
  });

  test("keepOpen just after the reply sends it", async () => {
    const arrived = gate();
    const route = failingScopes(forExpress).handler((scope, _req, res) => {
      res.send("accepted");
      void request.keepOpen(scope, () => arrived);
    });
    expect(await answerOf(express().get("/", route))).toBe("200 accepted");
    arrived.open();
  });

  test.each([
    [200, FAILED],
    [409, "409 given"],
  ])("a handler that throws after a reply of %i gives %s", async (status, wanted) => {
    soundScopes(forExpress);
    const route = (res) => res.status(status).send("given") && sleep(5).then(() => Promise.reject(new Error("no")));
    expect(await answerOf(serving(route))).toBe(wanted);
    await request.drain();
    expect(app.endings).toEqual(["a rolled back: no"]);
  });

  test("a reply that waits looks sent, and goes out as it was given", async () => {
    soundScopes(forExpress);
    const seen = [];
    const response = await visit(
      serving((res, next) => {
        expect(() => res.end(1)).toThrow(/chunk/);
        res.writeHead(201, "Made", ["a", "1", "a", "2"]).end("saved");
        seen.push(res.headersSent, res.writableEnded);
        expect(() => res.status(400).send("again")).toThrow("after they are sent");
        next();
      }),
    );
    const { statusCode, statusMessage, headers } = response;
    expect([statusCode, statusMessage, headers.a, await text(response)]).toEqual([201, "Made", "1, 2", "saved"]);
    expect([seen, app.endings]).toEqual([[true, true], ["a committed"]]);
  });

  test("the 500 keeps the headers of CORS, and no cookie, not even one added as the head is written", async () => {
    const route = failingScopes(forExpress).handler((_scope, _req, res) =>
      res.cookie("a", "1").location("/1").json({}),
    );
    const session = (_req, res, next) => {
      const { writeHead } = res.set("access-control-allow-origin", "*");
      res.writeHead = (...args) => writeHead.apply(res.cookie("session", "1"), args);
      next();
    };
    const { headers } = await visit(express().get("/", session, route));
    const names = ["access-control-allow-origin", "connection", "content-length", "content-type", "date"];
    expect(Object.keys(headers).sort()).toEqual(names);
  });

  test("a reply that is compressed on its way still waits, and arrives whole", async () => {
    const compressed = (res) =>
      void Readable.from(["saved"]).pipe(createGzip()).pipe(res.set("content-encoding", "gzip"));
    const realTimer = setTimeout;
    jest
      .spyOn(globalThis, "setTimeout")
      .mockImplementation((action, time) => realTimer(action, time < 200 ? time : 1e9));
    failingScopes(forExpress);
    expect(await answerOf(serving(compressed))).toBe(FAILED);
    server.close();
    soundScopes(forExpress);
    expect(String(gunzipSync(Buffer.concat(await (await visit(serving(compressed))).toArray())))).toBe("saved");
  });

  test("a stream of a known length keeps its last piece back", async () => {
    failingScopes(forExpress);
    const route = (res) => void Readable.from(["one ", "two"]).pipe(res.set("content-length", "7"));
    expect(await answerOf(serving(route))).toBe("200 broken off");
  });

  test("with two units of work, the reply waits for both", async () => {
    const first = failingScopes(forExpress);
    const route = soundScopes(forExpress).handler((_scope, _req, res) => res.send("saved"));
    const chain = [first.handler((_scope, _req, _res, next) => next()), route];
    expect(await answerOf(express().get("/", chain))).toBe(FAILED);
  });
});

describe("Fastify", () => {
  const serving = async (route, app = fastify()) => (await app.get("/", route).ready()).server;

  test.each([
    ["return reply.send()", async (_scope, _request, reply) => reply.send("saved")],
    ["return reply", async (_scope, _request, reply) => setTimeout(() => reply.send("saved"), 5) && reply],
    ["a reply that is sent and not returned", async (_scope, _request, reply) => void reply.send("saved")],
    ["a hijacked reply", (_scope, _request, reply) => void reply.hijack().raw.end("saved")],
  ])("%s waits for the commit", async (_, handler) => {
    expect(await answerOf(await serving(failingScopes(forFastify).handler(handler)))).toBe(FAILED);
  });

  test("return reply.send() in a plain route behind a wrapped hook waits for the commit", async () => {
    const preHandler = failingScopes(forFastify).handler(() => {});
    const handler = async (_request, reply) => reply.send(await sleep(5, "saved"));
    expect(await answerOf(await serving({ preHandler, handler }))).toBe(FAILED);
  });

  test("a handler that goes on after await reply has its reply sent, and keeps its scope", async () => {
    const arrived = gate();
    const route = soundScopes(forFastify).handler(async (scope, _request, reply) => {
      await reply.send("saved");
      await arrived;
      scope.session.use("a");
    });
    expect(await answerOf(await serving(route))).toBe("200 saved");
    arrived.open();
  });

  test("a hook's refusal keeps the route from running while it waits", async () => {
    const preHandler = soundScopes(forFastify).handler(
      async (_scope, _request, reply) => void reply.code(403).send("no"),
    );
    const handler = jest.fn();
    expect(await answerOf(await serving({ preHandler, handler }))).toBe("403 no");
    expect(handler).not.toHaveBeenCalled();
  });

  test("a wrapped onResponse hook has the reply go first, with a warning, and a plain one does not", async () => {
    const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
    const { handler: wrap } = failingScopes(forFastify);
    const handler = wrap(() => "saved");
    expect(await answerOf(await serving({ handler, onResponse: async () => {} }))).toBe(FAILED);
    server.close();
    const onResponse = wrap((scope) => scope.session.use("bad-disposer"));
    expect(await answerOf(await serving({ handler, onResponse }))).toBe("200 saved");
    expect(warn.mock.calls).toEqual([[expect.stringContaining("onResponse")]]);
  });

  test.each([
    ["a result that cannot be serialised", (wrap) => ({ handler: wrap(() => ({ id: 1n })) })],
    ["an onSend hook that fails", (wrap) => ({ handler: wrap(() => "a"), onSend: failingOnce() })],
    [
      "a plain handler that throws no Error",
      (wrap) => ({ preHandler: wrap(() => {}), handler: () => Promise.reject("no") }),
    ],
  ])("%s rolls back under an error handler that answers 200", async (_, route) => {
    const friendly = fastify().setErrorHandler((_error, _request, reply) => reply.code(200).send("sorry"));
    expect(await answerOf(await serving(route(soundScopes(forFastify).handler), friendly))).toBe("200 sorry");
    expect(app.endings).toEqual([expect.stringMatching(/^a rolled back/)]);
  });

  function failingOnce() {
    return jest.fn(async (_request, _reply, payload) => payload).mockRejectedValueOnce(new Error("no"));
  }

  test.each([
    [() => "saved", FAILED],
    [() => Readable.from(["one ", "two"]), "200 broken off"],
  ])("over HTTP/2, %p gives %s", async (handler, wanted) => {
    server = await serving(failingScopes(forFastify).handler(handler), fastify({ http2: true }));
    const session = connect(`http://127.0.0.1:${await listen(server)}`);
    const stream = session.request({ ":path": "/" });
    const body = text(stream).catch(() => "broken off");
    const [headers] = await once(stream, "response");
    expect(`${headers[":status"]} ${await body}`).toBe(wanted);
    session.destroy();
  });
});

describe.each([
  ["on Node", (hono) => hono.fetch],
  ["on web standards alone", (hono) => (req) => hono.fetch(req)],
])("Hono %s", (_, fetchOf) => {
  const serving = (hono) => getRequestListener(fetchOf(hono), { overrideGlobalObjects: false });

  test.each(["the route", "middleware"])("the 500 from %s has the headers of CORS and no cookie", async (wrapped) => {
    const { handler } = failingScopes(forHono);
    const route = (c) => setCookie(c, "a", "1") ?? c.json({});
    const chain = wrapped === "middleware" ? [handler((_, _c, next) => next()), route] : [handler((_, c) => route(c))];
    const { statusCode, headers } = await visit(serving(new Hono().use(cors()).get("/", ...chain)));
    expect([statusCode, headers["access-control-allow-origin"], headers["set-cookie"]]).toEqual([500, "*", undefined]);
  });

  test("middleware that throws after the route still reaches a wrapped error handler", async () => {
    const { handler, errorHandler } = soundScopes(forHono);
    const hono = new Hono()
      .use((_c, next) => next().then(() => Promise.reject(new Error("no"))))
      .get(
        "/",
        handler((_scope, c) => c.text("saved")),
      )
      .onError(errorHandler((scope, _error, c) => c.text(scope.session.use("a"), 503)));
    expect(await answerOf(serving(hono))).toBe("503 a");
  });
});

test("Hono on Node: plain middleware that throws after the route rolls back", async () => {
  const hono = new Hono()
    .use((_c, next) => next().then(() => Promise.reject(new Error("no"))))
    .get(
      "/",
      soundScopes(forHono).handler((_scope, c) => c.text("saved")),
    )
    .onError((_error, c) => c.text("sorry"));
  expect(await answerOf(getRequestListener(hono.fetch, { overrideGlobalObjects: false }))).toBe("200 sorry");
  expect(app.endings).toEqual(["a rolled back: no"]);
});

test("fetch: a stream of a known length keeps its last piece back", async () => {
  async function* pieces() {
    for (const piece of ["one ", "two"]) yield await sleep(5, Buffer.from(piece));
  }
  const respond = () => new Response(ReadableStream.from(pieces()), { headers: { "content-length": "7" } });
  const { body } = await failingScopes(forFetch).handler(respond)(new Request("http://localhost/"));
  const reader = body.getReader();
  expect(String((await reader.read()).value)).toBe("one ");
  await expect(reader.read()).rejects.toThrow("not committed");
});

test("a client that leaves while its reply waits does not stop the commit", async () => {
  const proceed = gate();
  const route = soundScopes(forExpress).handler((_scope, _req, res) => res.send("saved") && proceed);
  server = createServer(express5().get("/", route));
  const client = get({ host: "127.0.0.1", port: await listen(server) }).on("error", () => {});
  await until(() => ledger.opened === 1);
  client.destroy();
  await aWhile().then(proceed.open);
  await request.drain();
  expect(app.endings).toEqual(["a committed"]);
});
