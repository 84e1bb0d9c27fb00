// A real PostgreSQL on loopback, for `npm run compat`.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { Client } from "pg";
import { listen } from "../kit/servers";
import { eventually } from "./processes";
import { temporaryFolder } from "./project";

/** Debian keeps the server's programs off the PATH. */
function findPrograms() {
  const debian = "/usr/lib/postgresql";
  const versions = existsSync(debian) ? readdirSync(debian).map((version) => join(debian, version, "bin")) : [];
  const folder = [...process.env.PATH.split(delimiter), ...versions].find((each) => existsSync(join(each, "initdb")));
  if (!folder) throw new Error("This needs PostgreSQL: install it, and put its initdb on the PATH.");
  return folder;
}

/** PostgreSQL refuses to run as root. */
function accountFor(folder) {
  if (process.getuid?.() !== 0) return {};
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" })));
  chownSync(folder, uid, gid);
  return { uid, gid };
}

export async function startPostgres() {
  const [programs, folder] = [findPrograms(), temporaryFolder()];
  const options = { ...accountFor(folder), cwd: folder };
  execFileSync(
    join(programs, "initdb"),
    ["-D", "data", "-U", "tester", "-A", "trust", "--no-sync", "--no-locale"],
    options,
  );
  const placeholder = createServer();
  const port = await listen(placeholder);
  await once(placeholder.close(), "close");
  const args = ["-D", "data", "-h", "127.0.0.1", "-p", String(port), "-k", ""];
  const server = spawn(join(programs, "postgres"), args, { ...options, stdio: "ignore" });
  const stop = () => server.kill("SIGINT") && once(server, "exit");

  const address = `postgres://tester@127.0.0.1:${port}/postgres`;
  const client = await eventually(async () => {
    const client = new Client(address);
    await client.connect();
    return client;
  }).catch((error) => Promise.resolve(stop()).then(() => Promise.reject(error)));
  return { address, client, close: () => client.end().then(stop) };
}
