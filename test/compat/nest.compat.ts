// `npm run compat`: the small Nest applications on each major version, with a BullMQ processor on a real Redis.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { decorators, smallApps, testSmallApps } from "../kit/nest-apps";
import { install, pack, run, shopOptions } from "../support/packing";
import { eventually } from "../support/processes";
import { runNode, sourcesIn, temporaryFolder, writeTree } from "../support/project";

jest.setTimeout(900_000);

const nest = (major, names) => names.split(" ").map((name) => `@nestjs/${name}@${major}`);
const sameMajor = "common core testing platform-express platform-ws websockets microservices cqrs bullmq";
const apollo5 = ["@apollo/server@5", "@as-integrations/express5@1"];
const versions = [
  [
    10,
    "commonjs",
    [...nest(12, "graphql apollo"), ...nest(2, "event-emitter"), ...nest(4, "schedule"), "@apollo/server@4"],
  ],
  [11, "commonjs", [...nest(13, "graphql apollo"), ...nest(3, "event-emitter"), ...nest(6, "schedule"), ...apollo5]],
  [12, "module", [...nest(14, "graphql apollo"), ...nest(12, "event-emitter schedule"), ...apollo5]],
] as const;
const shared = [
  "bullmq@5",
  "graphql@16",
  "reflect-metadata@0.2",
  "rxjs@7",
  "typescript@6.0",
  "@types/node@20",
  "@types/ws@8",
];
const files = { ...smallApps, ...sourcesIn("test/compat/nest") };

let tarball, redis, port;
beforeAll(async () => {
  ({ tarball } = pack());
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  ({ port } = probe.address());
  await once(probe.close(), "close");
  redis = spawn("redis-server", ["--bind", "127.0.0.1", "--port", `${port}`, "--save", ""], { cwd: temporaryFolder() });
  let printed = "";
  redis.stdout.on("data", (text) => (printed += text));
  await once(redis, "spawn");
  await eventually(() => expect(printed).toMatch("Ready to accept connections"));
});
afterAll(() => redis?.kill() && once(redis, "exit"));

describe.each(versions)("Nest %i, as %s", (major, type, packages) => {
  let results;
  beforeAll(() => {
    const folder = temporaryFolder();
    const compilerOptions = { ...shopOptions, ...decorators, types: ["node"], skipLibCheck: true };
    writeTree(folder, { ...files, "package.json": { type }, "tsconfig.json": { compilerOptions, include: ["src"] } });
    install(folder, "--ignore-scripts", tarball, ...nest(major, sameMajor), ...packages, ...shared);
    run(folder, "di-gen", "--strict");
    run(folder, "tsc");
    const { stdout, stderr } = runNode(folder, ["out/main.js"], { REDIS_PORT: `${port}` });
    expect(stderr).toBe("");
    results = JSON.parse(stdout);
  });
  testSmallApps(files, () => results);
});
