import {
  CachingMiddleware,
  ErrorHandlingMiddleware,
  LoggingMiddleware,
  Pipeline,
  PipelineError,
  ValidationError,
  ValidationMiddleware,
} from "di-gen/pipeline";

const boom = new Error("boom");
const fail = () => {
  throw boom;
};

afterEach(() => jest.restoreAllMocks());

describe("Pipeline", () => {
  const tag = (name) => ({ invoke: async (_context, next) => `${name}(${await next()})` });

  test("the first middleware is outermost, and executions may overlap", async () => {
    const pipeline = new Pipeline([tag("a"), tag("b")]);
    const results = [pipeline.execute(1, async (n) => n), pipeline.execute(2, (n) => n), pipeline.execute(3)];
    expect(await Promise.all(results)).toEqual(["a(b(1))", "a(b(2))", "a(b(undefined))"]);
  });

  test("middleware can stop the chain", async () => {
    expect(await new Pipeline([tag("a"), { invoke: () => "stop" }, { invoke: fail }]).execute(0, fail)).toBe("a(stop)");
  });

  test("a synchronous throw is a rejection", () => expect(new Pipeline([]).execute(0, fail)).rejects.toBe(boom));

  test("calling next twice is an error, even unawaited, and runs the rest once", async () => {
    class Eager {
      invoke(_context, next) {
        next();
        next();
      }
    }
    const handler = jest.fn();
    const result = new Pipeline([tag("a"), new Eager()]).execute(0, handler);
    await expect(result).rejects.toThrow(PipelineError);
    await expect(result).rejects.toThrow("Middleware 2 (Eager) called next() twice");
    expect(handler).toHaveBeenCalledTimes(1);
  });
});

test("logging names the context, and shows nothing in it", async () => {
  const lines = [];
  const log = (message, ...rest) => lines.push([message.replace(/[\d.]+ ms/, "N ms"), ...rest]);
  jest.spyOn(console, "info").mockImplementation(log);
  class SignIn {}
  expect(await new Pipeline([new LoggingMiddleware()]).execute(new SignIn(), () => "token")).toBe("token");
  await new Pipeline([new LoggingMiddleware()]).execute({ constructor: { name: "forged" } });
  const described = new LoggingMiddleware({ info() {}, error: log }, { describe: (id) => `job ${id}` });
  await expect(new Pipeline([described]).execute(7, fail)).rejects.toBe(boom);
  expect(lines).toEqual([
    ["SignIn started"],
    ["SignIn finished in N ms"],
    ["pipeline started"],
    ["pipeline finished in N ms"],
    ["job 7 failed after N ms", boom],
  ]);
});

test("an error handler gives a result or throws", async () => {
  const handle = (error, context) => (context === "known" ? error.message : Promise.reject(error));
  const pipeline = new Pipeline([new ErrorHandlingMiddleware({ handle })]);
  expect([await pipeline.execute("known", () => "fine"), await pipeline.execute("known", fail)]).toEqual([
    "fine",
    "boom",
  ]);
  await expect(pipeline.execute("other", fail)).rejects.toBe(boom);
});

test("validation gathers the problems of all validators before the handler runs", async () => {
  const positive = { validate: (n) => (n > 0 ? [] : [{ path: "n", message: "must be positive" }]) };
  const even = { validate: async (n) => (n % 2 === 0 ? [] : [{ message: "must be even" }]) };
  const pipeline = new Pipeline([new ValidationMiddleware([positive, even])]);
  expect(await pipeline.execute(2, (n) => n)).toBe(2);
  const error = await pipeline.execute(-1, fail).catch((caught) => caught);
  expect(error).toBeInstanceOf(ValidationError);
  expect([error.message, error.problems.length]).toEqual(["n: must be positive; must be even", 2]);
});

describe("caching", () => {
  function cached(policy = {}) {
    const cache = new CachingMiddleware({ key: (key) => key, ...policy });
    let runs = 0;
    const get = (key, handler = () => ++runs) => new Pipeline([cache]).execute(key, handler);
    return { cache, get };
  }

  test("the least recently used result goes first, and no key bypasses", async () => {
    const { cache, get } = cached({ maxEntries: 2 });
    const results = [];
    for (const key of ["a", "b", "a", "c", "a", "b", undefined, undefined]) results.push(await get(key));
    expect([results, cache.size]).toEqual([[1, 2, 1, 3, 1, 4, 5, 6], 2]);
  });

  test("it is bounded by default, and keeps falsy results", async () => {
    const { cache, get } = cached();
    await Promise.all(Array.from({ length: 1500 }, (_, n) => get(`${n}`, () => undefined)));
    expect([cache.size, await get("1499", fail)]).toEqual([1000, undefined]);
    cache.clear();
    expect(cache.size).toBe(0);
  });

  test("results expire", async () => {
    const { get } = cached({ ttlMs: 100 });
    const at = (now) => jest.spyOn(performance, "now").mockReturnValue(now) && get("a");
    expect([await at(0), await at(99), await at(100)]).toEqual([1, 1, 2]);
  });

  test("overlapping calls share a result but not a failure", async () => {
    const { cache, get } = cached();
    expect(await Promise.all([get("a"), get("a")])).toEqual([1, 1]);
    expect(await Promise.all([get("b", fail).catch((error) => error), get("b")])).toEqual([boom, 2]);
    await expect(get("c", fail)).rejects.toBe(boom);
    expect([cache.size, await get("b")]).toEqual([2, 2]);
  });

  test("a result that was invalidated while under way is not kept", async () => {
    const { cache, get } = cached();
    const stale = get("a");
    cache.invalidate("a");
    expect([await stale, await get("a")]).toEqual([1, 2]);
  });

  test.each([{ maxEntries: 0 }, { maxEntries: Infinity }, { ttlMs: NaN }, { ttlMs: "5" }])(
    "%p is refused",
    (policy) => {
      expect(() => cached(policy)).toThrow(PipelineError);
    },
  );
});
