import { once } from "node:events";
import { cpSync, symlinkSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { checkout, runNode, sourcesIn, temporaryFolder } from "../support/project";
import { decorators, smallApps, testSmallApps } from "./nest-apps.js";
import { buildWith, readRecipe } from "./recipes.js";
import { aWhile, gate, until } from "./waiting.js";

const started = ["input starts", "database starts", "users start", "controller starts", "metrics start"];
const stopped = ["users stop", "database stops", "database released", "input shuts down"];
const unanswered = "rolled back: The request ended before its handler gave a result.";

describe.each([
  [11, "commonjs"],
  [12, "module"],
])("Nest %i, as %s", (version, type) => {
  let program, installed;
  beforeAll(() => {
    // Through a link to the checkout, di-gen would load the checkout's Nest.
    const copy = temporaryFolder();
    for (const part of ["package.json", "dist"]) cpSync(join(checkout, part), join(copy, part), { recursive: true });
    symlinkSync(join(checkout, `test/packages/nest-${version}/node_modules`), join(copy, "node_modules"));
    installed = { "node_modules/di-gen": { link: copy } };
    const files = { ...sourcesIn("test/kit/programs/nest"), ...installed, "package.json": { type } };
    const folder = buildWith(`nest-${version}`, files, decorators);
    program = globalThis.requireOutsideJest(join(folder, "out/main.js"));
  });

  test("docs/nest.md works", () => {
    const { files, output } = readRecipe("nest");
    const folder = buildWith(`nest-${version}`, { ...files, ...installed }, decorators);
    expect(runNode(folder, ["out/main.js"])).toEqual({ status: 0, stdout: output, stderr: "" });
    expect(runNode(folder, ["--test", "out/greeter.test.js", "out/shop/till.test.js"]).stdout).toMatch(
      /# pass 2\n# fail 0/,
    );
  });

  describe("small applications", () => {
    let results;
    beforeAll(() => {
      const files = { ...smallApps, ...installed, "package.json": { type } };
      const { stdout, stderr } = runNode(buildWith(`nest-${version}`, files, decorators), ["out/main.js"]);
      expect(stderr).toBe("");
      results = JSON.parse(stdout);
    });
    testSmallApps(smallApps, () => results);
  });

  test("forRoot names what is wrong with its options", () => {
    const { DiGenModule, createApp: create, rootsApp: roots } = program;
    expect(() => DiGenModule.forRoot({ create })).toThrow("roots: rootsX");
    expect(() => DiGenModule.forRoot({ create, roots, request: { scope: "http" } })).toThrow("It has: request.");
  });

  describe.each(["Express", "Fastify"])("on %s", (platform) => {
    let nest, probe, port;
    const events = () => [...probe.events];

    async function build(override?, request?) {
      nest = await program.build(platform, override, request);
      probe = nest.get(program.Probe);
    }

    async function start(override?, request?) {
      await build(override, request);
      await nest.listen(0, "127.0.0.1");
      port = nest.getHttpServer().address().port;
      probe.events.length = 0;
    }

    function send(path, id = "ada", headers = {}) {
      const client = get({ host: "127.0.0.1", port, path, headers: { id, ...headers }, agent: false });
      const answer = once(client, "response").then(async ([res]) => `${res.statusCode} ${await text(res)}`);
      return Object.assign(
        answer.catch(() => "aborted"),
        { abort: () => void client.destroy() },
      );
    }

    /** Holds whoever reaches a step until `proceed` opens. */
    function pauseAt(wanted) {
      const [reached, proceed] = [gate(), gate()];
      probe.at = (step) => (step === wanted ? (reached.open(), proceed) : undefined);
      return { reached, proceed: proceed.open };
    }

    const drain = () => nest.get(program.REQUEST_CONTROL).drain();
    afterEach(() => nest?.close());

    test("each hook runs once, on roots and others, after the inputs' and when Nest starts and stops", async () => {
      await build();
      expect([events(), nest.get(program.Beta)]).toEqual([[], undefined]);
      await nest.init();
      expect(events()).toEqual(started);
      await nest.close();
      expect(events()).toEqual([...started, ...stopped]);
    });

    test("a failed start fails Nest's, and releases what was built", async () => {
      await build();
      probe.at = () => Promise.reject(new Error("no database"));
      await expect(nest.init()).rejects.toThrow("no database");
      expect(events()).toEqual(["input starts", "database released"]);
      nest = undefined;
    });

    test("a route that needs no scope opens none, and keeps its version", async () => {
      await start();
      const answers = [send("/plain"), ...["1", "2"].map((version) => send("/plain/versioned", "ada", { version }))];
      expect(await Promise.all(answers)).toEqual(["200 hello all", "200 one", "200 two"]);
      await drain();
      expect(events()).toEqual([]);
    });

    test("100 overlapping requests each have one scope, for middleware, guard, pipe and handler", async () => {
      await start();
      const ids = Array.from({ length: 100 }, (_, n) => `user-${n}`);
      const all = gate();
      let waiting = 0;
      probe.at = (step) => (step === "pipe" ? (++waiting === 100 && all.open(), all) : undefined);
      const answers = await Promise.all(ids.map((id) => send("/scoped/say/hi", id)));
      expect(answers).toEqual(ids.map((id) => `200 hi, hello ${id}, hello ${id}`));
      await drain();
      expect(events().sort()).toEqual(ids.map((id) => `${id} committed`).sort());
    });

    test.each([
      ["middleware", unanswered],
      ["guard", unanswered],
      ["pipe", "rolled back: no"],
      ["handler", "rolled back: no"],
    ])("a failure in the %s rolls back", async (failing, ending) => {
      await start();
      probe.at = (step) => (step === failing ? Promise.reject(new Error("no")) : undefined);
      expect(await send("/scoped/say/hi")).toMatch(/^500/);
      await drain();
      expect(events()).toEqual([`ada ${ending}`]);
    });

    test("a guard's refusal rolls back", async () => {
      await start();
      expect(await send("/scoped/say/hi", "stranger")).toMatch(/^403/);
      await drain();
      expect(events()).toEqual([`stranger ${unanswered}`]);
    });

    test.each([
      ["open", "say/hi"],
      ["middleware", "say/hi"],
      ["guard", "say/hi"],
      ["pipe", "say/hi"],
      ["handler", "say/hi"],
      ["handler", "own-reply"],
    ])("a client that leaves during the %s of %s leaves the scope open under it", async (step, route) => {
      await start();
      const { reached, proceed } = pauseAt(step);
      const connected = once(nest.getHttpServer(), "connection");
      const sent = send(`/scoped/${route}`);
      const [[socket]] = await Promise.all([connected, reached]);
      sent.abort();
      await until(() => socket.destroyed).then(aWhile);
      expect(events()).toEqual([]);
      proceed();
      await drain();
      expect(events()).toEqual([expect.stringMatching(/^ada (committed|rolled back: The request ended)/)]);
    });

    test.each([
      ["server-sent events", "events", "second", /^200 [^]*hello ada[^]*hello ada/],
      ["keepOpen", "later", "later", /^200 accepted/],
    ])("the scope lasts for %s", async (_, route, step, answer) => {
      await start();
      const { reached, proceed } = pauseAt(step);
      const sent = send(`/scoped/${route}`);
      await reached.then(aWhile);
      expect(events()).toEqual([]);
      proceed();
      expect(await sent).toMatch(answer);
      await drain();
      expect(events()).toEqual(["ada committed"]);
    });

    test.each(["say/hi", "own-reply"])("the reply to %s waits for the commit", async (route) => {
      await start();
      const { reached, proceed } = pauseAt("close");
      const sent = send(`/scoped/${route}`);
      await reached;
      expect(await Promise.race([sent, aWhile().then(() => "unsent")])).toBe("unsent");
      proceed();
      expect(await sent).toMatch(/^200 .*hello ada$/);
    });

    test("with reply: first, it does not", async () => {
      await start(undefined, { reply: "first" });
      const { proceed } = pauseAt("close");
      expect(await send("/scoped/own-reply")).toBe("200 hello ada");
      proceed();
    });

    test.each([
      ["forgiven", /^200 sorry/],
      ["unserialisable", /^500/],
    ])("the route /%s rolls back", async (route, answer) => {
      await start();
      expect(await send(`/scoped/${route}`)).toMatch(answer);
      expect(events()).toEqual([expect.stringMatching(/^ada rolled back/)]);
    });

    test("a commit that fails gives 500, and its error goes to onDisposeError", async () => {
      await start();
      probe.at = (step) => (step === "close" ? Promise.reject(new Error("disk full")) : undefined);
      expect(await send("/scoped/own-reply")).toBe("500 Internal Server Error");
      await drain();
      const [[id, error]] = program.disposeErrors.splice(0);
      expect([id, error.errors[0].message]).toEqual(["ada", "disk full"]);
    });

    test.each([
      ["/scoped/say/hi", "handler", "waits", ["ada committed"]],
      ["/scoped/say/hi", "handler", "has gone", ["ada committed"]],
    ])("shutdown waits for %s in its %s step, whose client %s", async (path, step, client, endings) => {
      await start();
      const { reached, proceed } = pauseAt(step);
      const sent = send(path);
      await reached;
      if (client === "has gone") sent.abort();
      const closing = nest.close();
      await aWhile();
      expect(events()).toEqual([]);
      proceed();
      await closing;
      expect(await sent).toMatch(client === "waits" ? /^200/ : /aborted/);
      expect(events()).toEqual([...endings, ...stopped]);
    });

    describe("in a testing module", () => {
      const users = { greet: (id) => `fake ${id}` };
      const creating = (builder, create) => builder.overrideProvider(program.CREATE_CONTAINER).useValue(create);
      const answers = () => Promise.all([send("/plain"), send("/scoped/own-reply")]);

      test("overrideProvider of a root reaches Nest's classes and di-gen's", async () => {
        const fake = { ...users, onModuleInit() {}, onModuleDestroy() {} };
        await start((builder) =>
          creating(builder, program.createTestApp).overrideProvider(program.Users).useValue(fake),
        );
        expect(await answers()).toEqual(["200 fake all", "200 fake ada"]);
      });

      test("what is no root is replaced through the container", async () => {
        const Database = { greeting: () => "fake", onModuleInit() {}, onModuleDestroy() {} };
        await start((builder) => creating(builder, (inputs) => program.createTestApp(inputs, { Database })));
        expect(await answers()).toEqual(["200 fake all", "200 fake ada"]);
      });

      test("a root of the scope can be overridden too", async () => {
        const session = { isOpen: true, greet: () => "fake" };
        await start((builder) =>
          creating(builder, program.createTestApp).overrideProvider(program.Session).useValue(session),
        );
        expect(await send("/scoped/own-reply")).toBe("200 fake");
      });

      test("an override that would reach only half of the application is refused", async () => {
        const refusal = /overrideProvider\(Users\) would not reach .*CREATE_CONTAINER/;
        await expect(build((builder) => builder.overrideProvider(program.Users).useValue(users))).rejects.toThrow(
          refusal,
        );
        const byFactory = (builder) =>
          creating(builder, program.createTestApp)
            .overrideProvider(program.Users)
            .useFactory({ factory: () => users });
        await expect(build(byFactory)).rejects.toThrow(refusal);
      });
    });
  });
});
