// One server for every host. /fetch/… and /hono/… are wrapped; /plain/… gives the same responses with no adapter.
import { requestScope as fetchScope } from "di-gen/fetch";
import { requestScope as honoScope } from "di-gen/hono";
import { Hono } from "hono";
import { createApp } from "./container.gen.ts";

const events = [];
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const open = async (url) => (await createApp({ events })).createRequestScope({ id: new URL(url).pathname });
const stateOf = (scope) => (scope.session.isOpen ? "open " : "closed ");

function stream(scope, count) {
  const pull = async (controller) => {
    await sleep(30);
    if (count-- > 0) controller.enqueue(new TextEncoder().encode(stateOf(scope)));
    else controller.close();
  };
  return new ReadableStream({ pull });
}

const responses = {
  text: () => new Response("hello"),
  json: () => Response.json({ hello: true }),
  large: () => new Response("x".repeat(3_000_000)),
  empty: () => new Response(null, { status: 204 }),
  stream: (scope) => new Response(stream(scope, 3)),
  sized: (scope) => new Response(stream(scope, 3), { headers: { "content-length": "15" } }),
  endless: (scope) => new Response(stream(scope, 100_000)),
  fails: () => Promise.reject(new Error("no")),
  later(scope, request) {
    void request.keepOpen(scope, () => sleep(100).then(() => events.push(stateOf(scope))));
    return new Response("accepted");
  },
};
const respond = (url, ...args) => responses[url.split("/").at(-1)](...args);
const sorry = () => new Response("sorry", { status: 500 });

export function makeHandler(upgradeWebSocket) {
  const forFetch = fetchScope((req) => open(req.url), { onDisposeError() {} });
  const wrapped = forFetch.handler((scope, req) => respond(req.url, scope, forFetch));
  const forHono = honoScope((c) => open(c.req.url), { onDisposeError() {} });
  const listeners = (scope) => ({
    onMessage: (_event, socket) => socket.send(stateOf(scope)),
    onClose: () => sleep(30).then(() => events.push(stateOf(scope))),
  });
  const hono = new Hono()
    .get("/events", (c) => c.json(events.splice(0)))
    .get("/socket", forHono.webSocket(upgradeWebSocket, listeners))
    .get("/plain/*", (c) => respond(c.req.url, { session: { isOpen: true } }))
    .get(
      "/hono/*",
      forHono.handler((scope, c) => respond(c.req.url, scope, forHono)),
    )
    .use(
      "/middleware/*",
      forHono.handler((_scope, _c, next) => next()),
    )
    .get(
      "/middleware/*",
      forHono.handler((scope, c) => respond(c.req.url, scope, forHono)),
    )
    .onError(sorry);
  return (req, ...rest) =>
    req.url.includes("/fetch/") ? wrapped(req, ...rest).catch(sorry) : hono.fetch(req, ...rest);
}
