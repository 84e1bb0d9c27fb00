// `npm run compat`: the workspace example's API and worker, on a real PostgreSQL.
import { join } from "node:path";
import { libraries, linkedWorkspace } from "../examples/workspace";
import { startPostgres } from "../support/postgres";
import { eventually, startNode } from "../support/processes";
import { compile } from "../support/wiring";

let database;
afterAll(() => database?.close());

test("a subscriber gets an issue from the worker, and can leave with its token", async () => {
  const root = linkedWorkspace();
  for (const name of [...libraries, "api", "worker"]) expect(compile(join(root, name))).toBe("");
  database = await startPostgres();
  const env = { PRIMARY_URL: database.address, PORT: "0", POLL_MS: "50" };
  const [api, worker] = ["api", "worker"].map((name) => startNode(join(root, name), ["dist/main.js"], env));
  const [address] = /http:\S+/.exec(await api.printed(/listening on \S+\n/));
  const send = async (path, body?) => {
    const response = await fetch(address + path, { method: body ? "POST" : "GET", body: JSON.stringify(body) });
    return [response.status, await response.json()];
  };

  expect(await send("/subscribe", { address: "ada@example.com" })).toEqual([201, {}]);
  expect(await send("/subscribe", { address: "ada" })).toEqual([400, { objections: ["this is no mail address"] }]);
  expect(await send("/publish", { title: "One", text: "Hello" })).toEqual([201, { readers: 1 }]);
  const [, token] = /token (\S+)/.exec(await worker.printed(/"to":"ada@example.com".*\n/));
  await eventually(async () => expect(await send("/totals")).toEqual([200, { subscribers: 1, sent: 1 }]));
  expect(await send("/unsubscribe", { token })).toEqual([200, {}]);
  expect(await send("/totals")).toEqual([200, { subscribers: 0, sent: 0 }]);
});
