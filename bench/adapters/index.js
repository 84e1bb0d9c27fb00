// What a request costs through each web adapter: npm run bench:adapters -- [--against <another built checkout>]
import { mkdtempSync, mkdirSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildSync } from "esbuild";
import { spread, table } from "../support/markdown.js";
import { runNode } from "../support/process.js";
import { median, ratio } from "../support/statistics.js";
import { checkout, projectFiles, remove, writeFiles } from "../support/workspace.js";

const { values } = parseArgs({ options: { against: { type: "string" }, rounds: { type: "string", default: "21" } } });

const spec = `import { container, type Outcome, scope, scoped } from "di-gen";
export const tally = { closed: 0 };
export class Connection {}
export function* borrow(): Generator<Connection> {
  yield new Connection();
  tally.closed++;
}
export function* begin(): Generator<Connection, void, Outcome> {
  if (!(yield new Connection())) tally.closed++;
}
export const App = container<object>(
  scope<{ connection: Connection }>("plain", scoped(borrow)),
  scope<{ connection: Connection }>("work", scoped(begin)),
);`;

const entry = `export { createApp } from "./src/container.gen.ts";
export { tally } from "./src/container.ts";
export const loadAdapter = (name) => import("di-gen/" + name);
export function openAndClose(open, count) {
  for (; count > 0; count--) {
    const scope = open();
    globalThis.sink = scope.connection;
    scope.dispose();
  }
}`;

/** Generates the app with one build of di-gen, and gives a module that has it and that build's adapters. */
function prepare(folder, build) {
  writeFiles(folder, { ...projectFiles({ types: [] }), "src/container.ts": spec });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(build, join(folder, "node_modules/di-gen"), "junction");
  runNode([join(build, "dist/cjs/cli/main.js")], { cwd: folder });
  const outfile = join(folder, "app.js");
  const stdin = { contents: entry, resolveDir: folder };
  buildSync({ stdin, outfile, bundle: true, format: "esm", external: ["di-gen", "di-gen/*"], logLevel: "error" });
  return outfile;
}

const measureScript = fileURLToPath(new URL("measure.js", import.meta.url));
const workspace = mkdtempSync(join(tmpdir(), "di-gen-bench-"));
try {
  const here = prepare(join(workspace, "here"), checkout);
  const against = values.against && resolve(process.env.INIT_CWD ?? "", values.against);
  const columns = [
    ...(against
      ? [{ title: "The other build", path: prepare(join(workspace, "other"), against), scope: "Plain" }]
      : []),
    { title: "No unit of work", path: here, scope: "Plain" },
    { title: "A unit of work", path: here, scope: "Work" },
  ];
  const rows = ["Express", "Fastify", "Hono", "fetch", "No server"].map((host) => {
    const [baseline, ...rest] = JSON.parse(
      runNode([measureScript, host, values.rounds, JSON.stringify(columns)]).stdout,
    );
    return [host, `${median(baseline).toPrecision(3)} µs`, ...rest.map((samples) => spread(ratio(samples, baseline)))];
  });
  console.log(table(["Host", ...columns.map(({ title }) => title)], rows));
} finally {
  remove(workspace, ".");
}
