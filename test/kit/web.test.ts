import { get } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { ScopeError } from "di-gen";
import { ambient } from "di-gen/context";
import { createApp, Ledger } from "./request-scope.js";
import { frameworks, listen } from "./servers.js";
import { aWhile, gate, until } from "./waiting.js";

describe.each(Object.keys(frameworks))("%s", (framework) => {
  let ledger, app, server, request, port, connections;

  async function start(steps, options?) {
    ledger = new Ledger();
    app = createApp({ ledger });
    const defaults = {
      before: async () => {},
      open: (id) => app.createRequestScope({ id }),
      first: async (scope, id) => void scope.session.use(id),
      between: async () => {},
      route: (scope, id) => scope.session.use(id),
      failed: (scope, id, error) => `${scope.session.use(id)}: ${error.message}`,
    };
    ({ server, request } = await frameworks[framework]({ ...defaults, ...steps }, options));
    connections = { opened: 0, closed: 0 };
    server.on("connection", (socket) => {
      connections.opened++;
      socket.on("close", () => connections.closed++);
    });
    port = await listen(server);
  }

  function send(id, method = "GET") {
    const client = get({ host: "127.0.0.1", port, path: `/${id}`, method, agent: false });
    const response = new Promise((resolve, reject) => client.on("response", resolve).on("error", reject));
    const answer = response.then(async (res) => `${res.statusCode} ${await text(res)}`).catch(() => "aborted");
    return { answer, response: response.catch(() => {}), abort: () => client.destroy() };
  }

  async function expectAllDisposed(count) {
    await until(() => ledger.disposed >= count);
    await request.drain();
    expect({ ...ledger }).toEqual({ opened: count, disposed: count, faults: [] });
  }

  afterEach(async () => {
    jest.restoreAllMocks();
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  });

  test("1,000 overlapping requests keep their own scopes, and each is disposed once, afterwards", async () => {
    const kinds = ["plain", "throws", "aborted", "streams", "bad-disposer"];
    const ids = Array.from({ length: 1000 }, (_, n) => `${kinds[n % kinds.length]}-${n}`);
    const current = ambient();
    const proceed = gate();
    const disposeErrors = [];
    let waiting = 0;
    async function work(id) {
      waiting++;
      await proceed;
      await sleep(Number(id.split("-").at(-1)) % 7);
      const { session } = current.get();
      session.use(id);
      if (id.startsWith("throws")) throw new Error("no");
      if (!id.startsWith("streams")) return id;
      return (async function* () {
        yield "streamed ";
        await sleep(5);
        yield session.use(id);
      })();
    }
    await start(
      {
        open: (id) =>
          /[01]$/.test(id) ? sleep(1).then(() => app.createRequestScope({ id })) : app.createRequestScope({ id }),
        route: (scope, id) => current.run(scope, () => work(id)),
      },
      { onDisposeError: (error) => disposeErrors.push(error.errors[0].message) },
    );

    const sent = ids.map((id) => send(id));
    await until(() => waiting === 1000);
    sent.forEach((each, n) => ids[n].startsWith("aborted") && each.abort());
    await until(() => connections.closed === 200);
    await aWhile();
    expect([ledger.opened, ledger.disposed]).toEqual([1000, 0]);
    proceed.open();

    const wanted = (id) =>
      ({
        throws: `500 ${id}: no`,
        aborted: "aborted",
        streams: `200 streamed ${id}`,
        bad: "500 Internal Server Error",
      })[id.split("-")[0]] ?? `200 ${id}`;
    expect(await Promise.all(sent.map((each) => each.answer))).toEqual(ids.map(wanted));
    await expectAllDisposed(1000);
    const ending = (id) => (id.startsWith("throws") ? `${id} rolled back: no` : `${id} committed`);
    expect([...app.endings].sort()).toEqual(ids.map(ending).sort());
    const bad = ids.filter((id) => id.startsWith("bad-disposer"));
    expect(disposeErrors.sort()).toEqual(bad.map((id) => `cannot dispose ${id}`).sort());
  });

  test.each(["ends", "is aborted"])("a stream keeps its scope until it %s", async (how) => {
    const proceed = gate();
    await start({
      async *route() {
        yield "one ";
        await proceed;
        yield "two";
      },
    });
    const sent = send("a");
    await sent.response;
    await aWhile();
    expect(ledger.disposed).toBe(0);
    if (how === "ends") proceed.open();
    else sent.abort();
    expect(await sent.answer).toBe(how === "ends" ? "200 one two" : "aborted");
    await expectAllDisposed(1);
  });

  test.each(["before", "open", "between"])(
    "an abort during %s leaves no scope open and uses no closed one",
    async (step) => {
      const [reached, proceed] = [gate(), gate()];
      await start({
        async [step](id) {
          reached.open();
          await proceed;
          return step === "open" ? app.createRequestScope({ id }) : undefined;
        },
      });
      const sent = send("a");
      await reached;
      sent.abort();
      await until(() => connections.closed === 1);
      await aWhile();
      proceed.open();
      await aWhile();
      await expectAllDisposed(1);
    },
  );

  test("pipelined requests are disposed when their connection drops", async () => {
    const proceed = gate();
    await start({ route: async (_scope, id) => (id === "0" ? proceed.then(() => id) : id) });
    const socket = connect(port, "127.0.0.1");
    for (let id = 0; id < 15; id++) socket.write(`GET /${id} HTTP/1.1\r\nHost: localhost\r\n\r\n`);
    await until(() => ledger.opened === 15);
    socket.destroy();
    await until(() => connections.closed === 1);
    proceed.open();
    await expectAllDisposed(15);
  });

  test("a request that is still running when its container closes is rolled back", async () => {
    const proceed = gate();
    await start({ route: () => proceed });
    const sent = send("a");
    await until(() => ledger.opened === 1);
    await app.dispose();
    expect(app.endings).toEqual([expect.stringMatching(/^a rolled back/)]);
    proceed.open("late");
    await sent.answer;
    await expectAllDisposed(1);
  });

  test("HEAD disposes its scope", async () => {
    await start({});
    expect(await send("a", "HEAD").answer).toBe("200 ");
    await expectAllDisposed(1);
  });

  test.each([
    ["throws", () => failToOpen(), "no database"],
    ["rejects", async () => failToOpen(), "no database"],
    ["returns nothing", () => {}, "The function given to requestScope must return the scope it opens."],
  ])("an opener that %s runs once and fails the request", async (_, opener, message) => {
    const open = jest.fn(opener);
    await start({ open });
    expect(await send("a").answer).toBe(`503 ${message}`);
    expect(open).toHaveBeenCalledTimes(1);
    await expectAllDisposed(0);
  });

  test.each([
    ["no hook", undefined, 1],
    ["a hook that rejects", () => Promise.reject(new Error("hook")), 2],
  ])("with %s, a failing disposer is logged and the server goes on", async (_, onDisposeError, lines) => {
    const log = jest.spyOn(console, "error").mockImplementation(() => {});
    await start({}, { onDisposeError });
    await send("bad-disposer").answer;
    await until(() => log.mock.calls.length === lines);
    expect(log.mock.calls[0][1].errors[0].message).toBe("cannot dispose bad-disposer");
    expect(await send("b").answer).toBe("200 b");
    await expectAllDisposed(2);
  });

  test("keepOpen holds the scope past the response, and drain waits for it", async () => {
    const proceed = gate();
    let kept, background;
    await start({
      route(scope, id) {
        kept = scope;
        background = request.keepOpen(scope, () => proceed.then(() => scope.session.use(id)));
        return "accepted";
      },
    });
    expect(await send("a").answer).toBe("200 accepted");
    expect(await Promise.race([request.drain(), aWhile().then(() => "open")])).toBe("open");
    proceed.open();
    await request.drain();
    expect([await background, ledger.disposed, ledger.faults]).toEqual(["a", 1, []]);
    await expect(request.keepOpen(kept, () => {})).rejects.toThrow(ScopeError);
    await expect(request.keepOpen({}, () => {})).rejects.toThrow(ScopeError);
  });
});

function failToOpen() {
  throw new Error("no database");
}
