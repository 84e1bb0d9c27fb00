// Serves every host on a port of its own, and takes questions from the parent process.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { openDatabase } from "./databases.mjs";
import { hosts } from "./hosts.mjs";

const database = await openDatabase(process.argv[2]);
const told = (word) => new Promise((resolve) => process.on("message", (said) => said === word && resolve()));

async function* pieces(count, mayEnd) {
  for (let piece = 0; piece < count; piece++) yield await sleep(5, Buffer.from("piece "));
  await mayEnd;
}

async function act(scope, request, kind, id) {
  // There is no author 2, which the database notices only at the commit.
  const author = kind.startsWith("refused") ? 2 : 1;
  const save = () => scope.transaction.connection.query(`INSERT INTO notes VALUES (${Number(id)}, ${author})`);
  if (kind === "later") {
    const proceed = told(`proceed ${id}`);
    void request.keepOpen(scope, () => proceed.then(save));
    return "accepted";
  }
  await save();
  if (kind === "throws") throw new Error("no");
  if (kind === "slow") await Promise.all([told(`proceed ${id}`), process.send("reached")]);
  // A stream that broke off before its head went out would give the client no status.
  if (kind === "refused-stream") return pieces(3, told(`proceed ${id}`));
  return kind === "stream" ? pieces(3) : kind === "long" ? pieces(100) : "saved";
}

const [ports, requests] = [{}, []];
for (const [name, make] of Object.entries(hosts)) {
  const { server, request } = await make(database, act);
  await once(server.listen(0, "127.0.0.1"), "listening");
  ports[name] = server.address().port;
  requests.push(request);
}
process.on("message", async (said) => {
  if (said !== "drain") return;
  await Promise.all(requests.map((request) => request.drain()));
  process.send({ connectionsInUse: database.inUse() });
});
process.on("disconnect", () => process.exit()).send(ports);
