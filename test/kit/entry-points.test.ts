import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { buildSync } from "esbuild";

const programs = join(__dirname, "programs");

function node(...args) {
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { cwd: programs, encoding: "utf8" });
  return { output: stdout + stderr, status };
}

test("import and require give the same names, and their objects mix", () => {
  expect(node("mixed-formats.mjs").output.trim().split("\n")).toEqual([
    "config: Configuration OptionsError configuration fromEnv fromEnvFile fromJsonFile",
    "config/binder: bindOptions",
    "pipeline: CachingMiddleware ErrorHandlingMiddleware LoggingMiddleware Pipeline PipelineError ValidationError ValidationMiddleware",
    "context: ambient",
    "express: requestScope",
    "fastify: requestScope",
    "hono: requestScope",
    "fetch: requestScope",
    "pool: scopePool",
    "testing: peek wiringDifferences",
    "node: closeOnSignals",
    "[ 80 ]",
    "injected",
    "disposed",
    "drained",
  ]);
});

test.each([
  "",
  "/config",
  "/config/binder",
  "/pipeline",
  "/express",
  "/fastify",
  "/hono",
  "/fetch",
  "/pool",
  "/testing",
])("di-gen%s loads no node: module and no framework", (entry) => {
  const stdin = { contents: `export * from "di-gen${entry}";`, resolveDir: programs };
  const { metafile } = buildSync({ stdin, bundle: true, platform: "browser", write: false, metafile: true });
  const outside = Object.keys(metafile.inputs).filter((path) => !path.includes("dist/esm/runtime/"));
  expect(outside).toEqual(["<stdin>"]);
});

test("wrapped handlers keep each framework's types", () => {
  const flags = "--ignoreConfig --noEmit --strict --skipLibCheck --module node20 --types node".split(" ");
  expect(node(require.resolve("typescript/lib/tsc.js"), ...flags, "typed.mts")).toEqual({ output: "", status: 0 });
});
