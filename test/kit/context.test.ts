import { setTimeout as sleep } from "node:timers/promises";
import { ScopeError } from "di-gen";
import { ambient } from "di-gen/context";

test("interleaved and nested runs each see their own scope", async () => {
  const current = ambient();
  const look = (wait) => sleep(wait).then(() => current.get());
  const outer = current.run("outer", async () => [await current.run("inner", () => look(2)), await look(1)]);
  expect(await Promise.all([outer, current.run("other", () => look(1))])).toEqual([["inner", "outer"], "other"]);
  expect(current.run("mine", () => ambient().tryGet())).toBeUndefined();
});

test("outside a run there is the default, or an error", () => {
  const current = ambient();
  expect(() => current.get()).toThrow(ScopeError);
  current.setDefault("app");
  expect([current.get(), current.run("request", () => current.get())]).toEqual(["app", "request"]);
  expect(() => current.run(undefined, () => current.get())).toThrow(ScopeError);
  current.setDefault(undefined);
  expect(current.tryGet()).toBeUndefined();
});
