import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../support/processes";
import { runNode, temporaryFolder } from "../support/project";
import { expectCurrent, folderOf } from "./example";

const folder = folderOf("order-service");
const direct = ["--import", "tsx", "src/main.ts"];
const running = new Set<{ stop(): unknown }>();

afterAll(() => Promise.all([...running].map((service) => service.stop())));

async function start(args, settings = {}) {
  const file = settings.SHOP_DATABASE__FILE ?? join(temporaryFolder(), "orders.db");
  const env = { ...process.env, SHOP_SERVER__PORT: "0", SHOP_DATABASE__FILE: file, ...settings };
  const child = spawn(process.execPath, args, { cwd: folder, env });
  const closed = once(child, "close");
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (log += text));

  async function logged(pattern) {
    while (!pattern.test(log)) {
      const hasEnded = await Promise.race([once(child.stdout, "data").then(() => false), closed]);
      if (hasEnded && !pattern.test(log)) throw new Error(`The service ended without ${pattern}:\n${log}`);
    }
    return pattern.exec(log);
  }
  async function stop() {
    running.delete(service);
    child.kill("SIGTERM");
    return { status: (await closed)[0], log };
  }
  async function send(path, customer?, body?) {
    const headers = { "content-type": "application/json", ...(customer && { "x-customer": customer }) };
    const response = await fetch(address + path, {
      method: body ? "POST" : "GET",
      headers,
      body: JSON.stringify(body),
    });
    return { status: response.status, body: await response.json() };
  }
  const order = (customer, quantities) =>
    send("/orders", customer, { lines: Object.entries(quantities).map(([sku, quantity]) => ({ sku, quantity })) });

  const service = { file, logged, stop, send, order };
  running.add(service);
  const [, address] = await logged(/listening on (\S+)\n/);
  return service;
}

function connect(file, options = {}) {
  const Sqlite = globalThis.requireOutsideJest(join(folder, "node_modules/better-sqlite3"));
  return new Sqlite(file, options);
}

/** Every row, read through a connection of the test's own. */
function stored(file, tables = ["products", "orders", "order_lines"]) {
  const database = connect(file, { readonly: true });
  const rows = tables.map((table) => [table, database.prepare(`SELECT * FROM ${table}`).all()]);
  database.close();
  return JSON.parse(JSON.stringify(Object.fromEntries(rows)));
}

test("order-service is current", () => expectCurrent("order-service"));

describe("started by its one command", () => {
  let service;
  beforeAll(async () => (service = await start(["start.mjs"], { SHOP_ORDERS__MAX_LINES: "2" })));

  test("an order is stored, for its customer alone", async () => {
    const lines = [{ sku: "tea", quantity: 2 }];
    const { status, body } = await service.order("ada", { tea: 2 });
    expect([status, body]).toEqual([201, { id: expect.any(String), cents: 900, lines }]);
    expect((await service.send("/orders", "ada")).body).toEqual([body]);
    expect((await service.send("/orders", "grace")).body).toEqual([]);
    expect((await service.send("/products")).body).toContainEqual({ sku: "tea", cents: 450, stock: 998 });
  });

  test.each([
    ["the route's schema", { tea: 0 }, 400, "body/lines/0/quantity must be >= 1"],
    ["a validator", { tea: 1, cake: 1 }, 400, "lines[1].sku: is not a product"],
    ["an option from the environment", { tea: 1, mug: 1, kettle: 1 }, 400, "lines: must be at most 2"],
    ["the handler, after its writes were added", { tea: 30 }, 402, "the order is over the credit limit"],
  ])("a request refused by %s stores nothing", async (_, quantities, status, error) => {
    const before = stored(service.file);
    expect(await service.order("ada", quantities)).toEqual({ status, body: { error } });
    expect(stored(service.file)).toEqual(before);
  });

  test("a request whose last write fails stores nothing", async () => {
    expect((await service.order("ada", { kettle: 1 })).status).toBe(201);
    const before = stored(service.file);
    const answer = await service.order("ada", { tea: 1, kettle: 1 });
    expect(answer).toEqual({ status: 409, body: { error: "kettle is out of stock" } });
    expect(stored(service.file)).toEqual(before);
  });

  test("of overlapping requests, each stores all of its own writes or none", async () => {
    const before = stored(service.file);
    const customers = Array.from({ length: 60 }, (_, n) => `customer-${n}`);
    // Half are over the credit limit, and the other 30 compete for 20 mugs.
    const answers = await Promise.all(customers.map((name, n) => service.order(name, { tea: n % 2 ? 30 : 1, mug: 1 })));
    const count = (wanted) => answers.filter(({ status }) => status === wanted).length;
    expect([count(201), count(402), count(409)]).toEqual([20, 30, 10]);

    const after = stored(service.file);
    const placed = answers.flatMap(({ status, body }, n) => (status === 201 ? [`${customers[n]} ${body.id}`] : []));
    const added = after.orders.slice(before.orders.length).map(({ customer, id }) => `${customer} ${id}`);
    expect(added.sort()).toEqual(placed.sort());
    expect(after.order_lines.length - before.order_lines.length).toBe(40);
    const stockOf = ({ products }, sku) => products.find((product) => product.sku === sku).stock;
    expect([stockOf(before, "tea") - stockOf(after, "tea"), stockOf(after, "mug")]).toEqual([20, 0]);
  });

  test("SIGTERM stops it, though its clients keep their connections open", async () => {
    expect(await service.stop()).toEqual({
      status: 0,
      log: expect.stringMatching(/stopping\n[^]*worker stopped\ndatabase closed\n$/),
    });
  });
});

test("on SIGTERM it finishes the request that is under way, and then closes the database", async () => {
  const service = await start(direct, { SHOP_CREDIT__DELAY_MS: "1500" });
  const answer = service.order("ada", { mug: 1 });
  await service.logged(/PlaceOrder started/);
  const { status, log } = await service.stop();

  expect([status, (await answer).status]).toEqual([0, 201]);
  expect(log).toMatch(/stopping\n"ada": PlaceOrder finished in .*\nworker stopped\ndatabase closed\n$/);
  expect(existsSync(`${service.file}-wal`)).toBe(false);
  expect(stored(service.file).orders).toHaveLength(1);
});

test("SIGTERM under load loses no order and leaves none half done, and the next start ships the rest", async () => {
  // A refused job waits for an hour, so the worker cannot empty the queue however late the signal comes.
  const service = await start(direct, { SHOP_WAREHOUSE__REFUSES_EVERY: "3", SHOP_WORKER__RETRY_MS: "3600000" });
  const accepted = [];
  // Every fourth order is over the credit limit. The clients go on until the server is gone.
  const clients = Array.from({ length: 20 }, async (_, client) => {
    for (let n = 0; n < 45; n++) {
      const answer = await service.order(`customer-${client}`, { tea: n % 4 === 3 ? 30 : 1 }).catch(() => undefined);
      if (answer === undefined || answer.status === 503) return "cut off";
      expect(answer.status).toBe(n % 4 === 3 ? 402 : 201);
      if (answer.status === 201) accepted.push(answer.body.id);
    }
    return "finished";
  });
  await service.logged(/postponed [^]*shipped /);
  const { status, log } = await service.stop();
  expect([status, await Promise.all(clients)]).toEqual([0, Array(20).fill("cut off")]);
  expect(log).toMatch(/stopping\n[^]*worker stopped\ndatabase closed\n$/);

  const idsOf = (rows) => rows.map((row) => row.id ?? row.order_id).sort();
  const { products, orders, order_lines } = stored(service.file);
  const queue = () => stored(service.file, ["jobs", "shipments"]);
  const { jobs, shipments } = queue();
  accepted.sort();
  expect([idsOf(orders), idsOf(order_lines), idsOf([...jobs, ...shipments])]).toEqual([accepted, accepted, accepted]);
  expect(products).toContainEqual({ sku: "tea", cents: 450, stock: 1000 - accepted.length });
  expect(log.match(/^shipped /gm)).toHaveLength(shipments.length);
  expect(jobs.length).toBeGreaterThan(0);

  connect(service.file).exec("UPDATE jobs SET due = 0").close();
  const again = await start(direct, { SHOP_DATABASE__FILE: service.file, SHOP_WAREHOUSE__DELAY_MS: "0" });
  await eventually(() => expect(queue().jobs).toHaveLength(0));
  expect([(await again.stop()).status, idsOf(queue().shipments)]).toEqual([0, accepted]);
});

test("a disposer that hangs ends at the deadline and is named, and the database is still closed", async () => {
  const service = await start(direct, { SHOP_WAREHOUSE__HANG_UP_MS: "3600000" });
  const { status, log } = await service.stop();
  expect(status).toBe(1);
  expect(log).toMatch(/DeadlineError: .*Warehouse/);
  expect(log).toContain("database closed");
});

test("a port that is taken stops what had started, and fails", async () => {
  const first = await start(direct);
  const [, port] = await first.logged(/listening on \S+:(\d+)\n/);
  const { status, stdout, stderr } = runNode(folder, direct, {
    SHOP_SERVER__PORT: port,
    SHOP_DATABASE__FILE: first.file,
  });
  expect([status, stdout]).toEqual([1, "worker stopped\ndatabase closed\n"]);
  expect(stderr).toContain("EADDRINUSE");
});

test("a bad option stops it at the start", () => {
  const { status, stdout, stderr } = runNode(folder, direct, { SHOP_SERVER__PORT: "eighty" });
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/^The configuration has .*\n.*server\.port \(environment variable SHOP_SERVER__PORT\).*\n$/);
});
