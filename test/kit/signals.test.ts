import { once } from "node:events";
import { closeOnSignals } from "di-gen/node";
import { startNode } from "../support/processes";
import { checkout } from "../support/project";

/** Runs a program until it prints "ready". A timer stands for the server that keeps it alive. */
async function start(program) {
  const script = `import { closeOnSignals } from "di-gen/node";
    const server = setInterval(() => {}, 1000);
    const later = (value) => new Promise((resolve) => setTimeout(resolve, 20, value));
    const app = (name) => ({ dispose: async () => console.log(await later(name), "closed") });
    ${program};
    console.log("ready");`;
  const { child, printed } = startNode(checkout, ["--input-type=module", "-e", script]);
  const closed = once(child, "close");
  await printed(/ready\n/);
  return {
    child,
    printed,
    async send(signal) {
      child.kill(signal);
      const [status, killedBy] = await closed;
      return [status ?? killedBy, await printed(/[^]*/)];
    },
  };
}

test.each(["SIGINT", "SIGTERM"])(
  "%s closes each container once, the newest first, and exits with 0",
  async (signal) => {
    const service = await start(`const a = app("a"); closeOnSignals(a); closeOnSignals(a); closeOnSignals(app("b"))`);
    expect(await service.send(signal)).toEqual([0, "b closed\na closed\n"]);
  },
);

test("a failure is printed and gives 1, and the other containers still close", async () => {
  const service = await start(
    `closeOnSignals(app("a")); closeOnSignals({ dispose() { throw new Error("disk full") } })`,
  );
  const [status, output] = await service.send("SIGTERM");
  expect([status, output.includes("disk full"), output.includes("a closed")]).toEqual([1, true, true]);
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("a second %s exits at once with %i", async (signal, status) => {
  const service = await start(`closeOnSignals({ dispose: () => new Promise(() => console.log("closing")) })`);
  service.child.kill("SIGTERM");
  await service.printed(/closing\n/);
  const again = setInterval(() => service.child.kill(signal), 100);
  expect(await service.send(signal).finally(() => clearInterval(again))).toEqual([status, ""]);
});

test.each([
  ["while a disposer waits", ""],
  ["behind a slow sync disposer", "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);"],
])("a signal that repeats at once, %s, is the same Ctrl+C", async (_, block) => {
  const service = await start(`closeOnSignals({ async dispose() {
    process.kill(process.pid, "SIGINT"); ${block}
    await new Promise((again) => process.once("SIGINT", again));
    await app("a").dispose();
  } })`);
  expect(await service.send("SIGINT")).toEqual([0, "a closed\n"]);
});

test("closing that can never finish is no success", async () => {
  const service = await start(`closeOnSignals({ dispose: () => new Promise(() => clearInterval(server)) })`);
  expect(await service.send("SIGTERM")).toEqual([1, expect.stringMatching(/never finish.*deadlines/)]);
});

test("a signal during start-up waits for the container", async () => {
  const service = await start(
    `closeOnSignals(new Promise((up) => process.once("SIGTERM", () => up(later(app("a"))))))`,
  );
  expect(await service.send("SIGTERM")).toEqual([0, "a closed\n"]);
});

test("undoing the call gives the signals back to Node", async () => {
  const service = await start(`closeOnSignals(app("a"))()`);
  expect(await service.send("SIGTERM")).toEqual(["SIGTERM", ""]);
});

test("what is no container is refused at once", () => {
  expect(() => closeOnSignals(() => {})).toThrow("needs a container");
});
