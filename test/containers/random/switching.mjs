// node test/containers/random/switching.mjs [library or target...] [--apps 100] [--seed 1] [--first 0] [--show]
// Judges `migrate --write`: a random app has to give the same live objects before and after it is switched.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Chance } from "./chance.mjs";
import { attempt, runOld } from "./running.mjs";
import { targets } from "./targets.mjs";
import { compilerOptions, transpiled, Workbench } from "./workbench.mjs";

const built = (path) => createRequire(import.meta.url)(`../../../dist/cjs/${path}`);
const { Migration } = built("transformer/foreign/migrate/migration.js");
const { bestMove } = built("transformer/foreign/migrate/write/rehearse.js");
const { switches } = built("transformer/foreign/migrate/write/switches.js");
const { ProjectError } = built("transformer/project/failures.js");
const { isError } = built("transformer/results.js");
const { wiringDifferences } = built("runtime/kit/testing/index.js");

const { values: flags, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    apps: { type: "string", default: "100" },
    seed: { type: "string", default: "1" },
    first: { type: "string", default: "0" },
    show: { type: "boolean" },
  },
});

const parsed = new Map();
const compiled = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name.replace(/ts$/, "js"), transpiled(text)]));

function written({ files }, folder) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, "src", name)), { recursive: true });
    writeFileSync(join(folder, "src", name), text);
  }
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src", "../host.d.ts"] }));
  return join(folder, "tsconfig.json");
}

/** What is wrong with the switched app, and its files. */
async function judge(app, tsconfig, run, count) {
  const source = join(dirname(tsconfig), "src");
  const migration = new Migration(tsconfig, undefined, undefined, { parsed });
  const first = switches[migration.library.flag](migration, join(source, "app.container.ts"));
  const { changes, rehearsal } = bestMove(migration, first);
  const files = { ...app.files };
  for (const { path, text } of rehearsal.files) {
    if (text === undefined) delete files[path.slice(source.length + 1)];
    else files[path.slice(source.length + 1)] = text;
  }
  count(changes.otherwise && !changes.part ? "without the library" : "with the library");
  const faults = [
    ...rehearsal.diagnostics.filter(isError).map(({ code }) => code),
    ...[...rehearsal.typeErrors, ...changes.outcome.differences].map(
      ({ place, text }) => `${place.file}:${place.line}: ${text}`,
    ),
  ];
  for (const env of faults.length > 0 ? [] : (app.environments ?? [{}])) {
    const [before, after] = [await run(app.files, env), await run(files, env)];
    faults.push(...(after instanceof Error ? [after.message] : wiringDifferences(before, after)));
  }
  return { faults, files, said: changes.sections.flatMap(({ notes }) => notes.map(({ text }) => text)) };
}

/** Through a link to the checkout, di-gen would load the checkout's Nest. So a copy of it stands beside the target's. */
function besideNest({ folder, require }, { packages }) {
  const copy = join(folder, "copy/node_modules/di-gen");
  const checkout = fileURLToPath(new URL("../../..", import.meta.url));
  for (const part of ["package.json", "dist/cjs/runtime"])
    cpSync(join(checkout, part), join(copy, part), { recursive: true });
  symlinkSync(join(checkout, "test/packages", packages["@nestjs"], "../rxjs"), join(copy, "../rxjs"));
  const requireCopy = createRequire(join(folder, "copy/main.js"));
  return (name) => (name.startsWith("di-gen") ? requireCopy : require)(name);
}

const summary = {};
const chosen = targets.filter(
  ({ library, name }) => wanted.length === 0 || [library, name].some((each) => wanted.includes(each)),
);
for (const target of chosen) {
  const figures = (summary[target.name] = { failed: 0 });
  const count = (name) => (figures[name] = (figures[name] ?? 0) + 1);
  const bench = new Workbench(target.packages);
  const requirePackage = target.library === "nest" ? besideNest(bench, target) : bench.require;
  const run = (files, env) =>
    attempt(async () => {
      target.reset?.(bench.require);
      const visits = await runOld(compiled(files), requirePackage, env);
      return settled(visits);
    });
  for (let number = Number(flags.first); number < Number(flags.first) + Number(flags.apps); number++) {
    const app = target.draw(new Chance(target.name, flags.seed, number), { version: target.version });
    const runs = [];
    for (const env of app.environments ?? [{}]) runs.push(await run(app.files, env));
    if (runs.some((each) => each instanceof Error)) continue;
    for (const key of parsed.keys())
      if (key.includes(bench.folder) && !key.includes("node_modules")) parsed.delete(key);
    const tsconfig = written(app, join(bench.folder, String(number)));
    const result = await attempt(() => judge(app, tsconfig, run, count));
    if (result instanceof ProjectError && result.message.startsWith("Nothing")) count("nothing to move");
    else if (result instanceof Error || result.faults.length > 0) {
      count("failed");
      console.error(
        `${target.name} --seed ${flags.seed} --first ${number} --apps 1: ${result.stack ?? result.faults[0]}`,
      );
    }
    if (!flags.show) continue;
    const shown = Object.entries(result.files ?? {}).filter(
      ([name, text]) => !/gen|bridge/.test(name) && text !== app.files[name],
    );
    for (const [name, text] of [...Object.entries(app.files), ...shown]) console.error(`// ---- ${name}\n${text}`);
    console.error([...(result.said ?? []), ...(result.faults ?? [])].join("\n"));
  }
  bench.close();
}
console.log(JSON.stringify(summary, undefined, 2));
process.exitCode = Object.values(summary).some(({ failed }) => failed > 0) ? 1 : 0;

/** A copy in which classes are their names, since each run has its own, and each function is what it gives. */
async function settled(value, copies = new Map(), depth = 0) {
  if (Object(value) !== value) return value;
  if (copies.has(value)) return copies.get(value);
  if (typeof value.then === "function") return { promised: await settled(await value, copies, depth) };
  const isThunk = typeof value === "function" && !/^class\b/.test(value) && value.length === 0;
  if (typeof value === "function" && (!isThunk || depth > 3)) return "a function";
  const copy = { class: isThunk ? "function" : Object.getPrototypeOf(value)?.constructor.name };
  copies.set(value, copy);
  if (isThunk) copy.result = await settled(await attempt(value), copies, depth + 1);
  else if (!isContainer(value))
    for (const key of Object.keys(value)) copy[key] = await settled(value[key], copies, depth);
  return isContainer(value) ? "a container" : copy;
}

function isContainer(value) {
  return ["bind", "register", "introspect"].some((name) => name in value && typeof value !== "function");
}
