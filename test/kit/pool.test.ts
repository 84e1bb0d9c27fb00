import { setImmediate as turn } from "node:timers/promises";
import { ScopeError } from "di-gen";
import { scopePool } from "di-gen/pool";
import fc from "fast-check";
import { checkout, runNode } from "../support/project";
import { createApp, Ledger } from "./request-scope.js";
import { gate } from "./waiting.js";

beforeEach(() => jest.useFakeTimers({ doNotFake: ["setImmediate", "nextTick", "queueMicrotask"] }));
afterEach(() => jest.useRealTimers());

function loggingPool(options?) {
  const log = [];
  const open = (key) => (log.push(`open ${key}`), { key, dispose: async () => void log.push(`close ${key}`) });
  return { log, pool: scopePool(open, options) };
}

test("evict waits for the work on a generated scope, and later work gets a new one", async () => {
  const ledger = new Ledger();
  const app = createApp({ ledger });
  const pool = scopePool((id) => app.createRequestScope({ id }));
  const proceed = gate();
  const slow = () => pool.use("north", ({ session }) => proceed.then(() => session.use("north") && session));
  const both = Promise.all([slow(), slow()]);
  const evicted = pool.evict("north");
  const later = await pool.use("north", ({ session }) => session);
  expect({ ...ledger }).toEqual({ opened: 2, disposed: 0, faults: [] });
  proceed.open();
  const [first, second] = await both;
  await evicted;
  expect([first === second, first.closed, later.closed]).toEqual([true, true, false]);
  await pool[Symbol.asyncDispose]();
  expect({ ...ledger }).toEqual({ opened: 2, disposed: 2, faults: [] });
  await expect(pool.use("north", () => {})).rejects.toThrow(ScopeError);
});

test("a scope that its container has closed is given to no more work", async () => {
  const app = createApp({ ledger: new Ledger() });
  const pool = scopePool((id) => app.createRequestScope({ id }));
  await pool.use("north", () => {});
  await app.dispose();
  const work = jest.fn();
  await expect(pool.use("north", work)).rejects.toThrow(ScopeError);
  expect(work).not.toHaveBeenCalled();
});

test("max closes the scope that has rested longest, before the next one opens", async () => {
  const { log, pool } = loggingPool({ max: 2 });
  for (const key of "abac") await pool.use(key, () => {});
  expect(log).toEqual(["open a", "open b", "close b", "open c"]);
});

test("work that needs a second key passes max, and the pool shrinks again", async () => {
  const { log, pool } = loggingPool({ max: 1 });
  await pool.use("a", () => pool.use("b", () => {}));
  await turn();
  expect(log).toEqual(["open a", "open b", "close b"]);
});

test("idle counts from the end of the last work", async () => {
  const { log, pool } = loggingPool({ idle: 100 });
  await pool.use("a", () => {});
  await jest.advanceTimersByTimeAsync(99);
  await pool.use("a", () => jest.advanceTimersByTimeAsync(500));
  await jest.advanceTimersByTimeAsync(99);
  expect(log).toEqual(["open a"]);
  await jest.advanceTimersByTimeAsync(1);
  expect(log).toEqual(["open a", "close a"]);
});

test("an idle scope does not keep the process alive", () => {
  const program = `require("di-gen/pool").scopePool(() => ({ dispose() {} }), { idle: 1e9 }).use(1, () => console.log("ok"))`;
  expect(runNode(checkout, ["-e", program]).stdout).toBe("ok\n");
});

test("what cannot be a pool is refused", async () => {
  const open = () => ({ dispose() {} });
  expect(() => scopePool({})).toThrow("needs a function");
  for (const max of [0, 1.5, NaN, "2"]) expect(() => scopePool(open, { max })).toThrow("whole number above 0");
  for (const idle of [-1, NaN, "2"]) expect(() => scopePool(open, { idle })).toThrow("zero or more milliseconds");
  await expect(scopePool(() => {}).use("a", () => {})).rejects.toThrow("must return the scope");
});

/** Every opening, work and disposal waits until a step ends it, so the steps decide how they interleave. */
class World {
  readonly scopes = [];
  readonly waits = [];
  readonly faults = [];
  readonly calls = [];
  readonly disposalErrors = { thrown: [], reported: [] };
  readonly pool;
  isDisposed = false;
  private time = 0;
  private readonly evictedAt = new Map();

  constructor(readonly options) {
    const onDisposeError = (error) => this.disposalErrors.reported.push(error);
    this.pool = scopePool((key) => this.open(key), { ...options, onDisposeError });
  }

  check(holds, fault) {
    if (!holds) this.faults.push(fault);
  }

  wait(what) {
    return new Promise((resolve, reject) => this.waits.push((fails) => (fails ? reject(new Error(what)) : resolve())));
  }

  async open(key) {
    const scope = { key, state: "opening", users: 0, closings: 0, dispose: () => this.close(scope) };
    const twins = this.scopes.filter((each) => each.key === key && /^open/.test(each.state));
    this.check(twins.length === 0 || this.evictedAt.has(key), "a key has two scopes, though it was never evicted");
    this.scopes.push(scope);
    await this.wait("open").catch((error) => {
      scope.state = "failed";
      throw error;
    });
    return Object.assign(scope, { state: "open" });
  }

  async close(scope) {
    this.check(scope.users === 0, "a scope was closed under its work");
    scope.closings++;
    scope.state = "closing";
    await this.wait("dispose")
      .finally(() => (scope.state = "closed"))
      .catch((error) => {
        this.disposalErrors.thrown.push(error);
        throw error;
      });
  }

  use(key) {
    const [askedAt, wasDisposed, evictedAt] = [++this.time, this.isDisposed, this.evictedAt.get(key) ?? 0];
    const work = async (scope) => {
      this.check(!wasDisposed, "a disposed pool took work");
      this.check(scope.key === key && scope.state === "open", "work began on a closed scope, or on another key's");
      scope.firstAsked ??= askedAt;
      this.check(scope.firstAsked > evictedAt, "work got a scope that had been evicted");
      scope.users++;
      await this.wait("work").finally(() => scope.users--);
      return askedAt;
    };
    const failed = (error) => {
      if (error.message === "open")
        this.check((error.firstHeard ??= ++this.time) > askedAt, "a failure to open was kept");
      else this.check(wasDisposed ? error instanceof ScopeError : error.message === "work", `use gave ${error}`);
    };
    this.track(this.pool.use(key, work).then((result) => this.check(result === askedAt, "a wrong result"), failed));
  }

  /** `evict` for a key, and `dispose` without one. */
  end(key?) {
    const covered = this.scopes.filter((scope) => key === undefined || scope.key === key);
    if (key === undefined) this.isDisposed = true;
    else this.evictedAt.set(key, ++this.time);
    const ending = (key === undefined ? this.pool.dispose() : this.pool.evict(key))
      .catch((error) => this.disposalErrors.reported.push(...(error.errors ?? [error])))
      .then(() => covered.forEach(({ state }) => this.check(/closed|failed/.test(state), "closing ended too soon")));
    this.track(ending);
  }

  track(promise) {
    const call = { hasEnded: false };
    this.calls.push(call);
    void promise.then(() => (call.hasEnded = true));
  }

  async settle() {
    for (await turn(); this.waits.length > 0; await turn()) this.waits.shift()(false);
  }

  get openCount() {
    return this.scopes.filter(({ state }) => state === "open").length;
  }
}

const key = fc.constantFrom("a", "b", "c", "d");
const action = fc.oneof(
  { weight: 12, arbitrary: key.map((key) => (world) => world.use(key)) },
  { weight: 3, arbitrary: key.map((key) => (world) => world.end(key)) },
  { weight: 3, arbitrary: fc.nat(15).map((time) => () => jest.advanceTimersByTime(time)) },
  { weight: 1, arbitrary: fc.nat(3).map((chance) => (world) => chance === 0 && world.end()) },
  {
    weight: 24,
    arbitrary: fc.tuple(fc.nat(5), fc.nat(4)).map(([index, luck]) => (world) => {
      world.waits.splice(index % (world.waits.length || 1), 1)[0]?.(luck === 2);
    }),
  },
);

test("however use, evict, limits and failures interleave, no work sees a closed scope and each closes once", async () => {
  const limits = fc.record({ max: fc.constantFrom(undefined, 1, 2, 3), idle: fc.constantFrom(undefined, 0, 10) });
  // A few microtasks between two steps reach the moments inside the pool's own promise chains.
  const steps = fc.array(fc.tuple(action, fc.nat(12)), { maxLength: 80, size: "max" });
  const holds = fc.asyncProperty(limits, steps, async (options, steps) => {
    const world = new World(options);
    for (const [act, ticks] of steps) {
      act(world);
      for (let tick = 0; tick < ticks; tick++) await undefined;
    }
    await world.settle();
    expect(world.openCount).toBeLessThanOrEqual(options.max ?? 4);
    jest.advanceTimersByTime(10);
    await world.settle();
    if (options.idle !== undefined) expect(world.openCount).toBe(0);
    world.end();
    await world.settle();

    expect(world.faults).toEqual([]);
    expect(world.calls.filter(({ hasEnded }) => !hasEnded)).toEqual([]);
    expect(world.scopes.filter(({ state, closings }) => closings !== (state === "failed" ? 0 : 1))).toEqual([]);
    const { thrown, reported } = world.disposalErrors;
    expect([reported.length, thrown.every((error) => reported.includes(error))]).toEqual([thrown.length, true]);
    expect(jest.getTimerCount()).toBe(0);
  });
  await fc.assert(holds, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 500) });
});
