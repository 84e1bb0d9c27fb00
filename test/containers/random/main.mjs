// node test/containers/random/main.mjs [library or target...] [--audit] [--apps 5000] [--seed 1] [--first 0] [--show]
// Draws that many apps for each library, spread over its versions, and judges migrate or audit by them. Prints the
// smallest app that fails to standard error, and the figures as JSON. `--only 12,40` keeps to these numbers, `--show`
// prints each app, `--keep folder` writes those that fail to files, and `--verbose` counts why things were not read.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { judgeAudit, withFix } from "./auditing.mjs";
import { Chance } from "./chance.mjs";
import { judgeMigration } from "./migrating.mjs";
import { tryOut } from "./running.mjs";
import { targets } from "./targets.mjs";
import { Workbench } from "./workbench.mjs";

const { values: flags, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    apps: { type: "string", default: "5000" },
    seed: { type: "string", default: "1" },
    first: { type: "string", default: "0" },
    audit: { type: "boolean" },
    show: { type: "boolean" },
    only: { type: "string" },
    keep: { type: "string" },
    verbose: { type: "boolean" },
  },
});

const chosen = targets.filter(
  ({ library, name }) => wanted.length === 0 || [library, name].some((each) => wanted.includes(each)),
);
if (chosen.length === 0) throw new Error(`The targets are ${targets.map(({ name }) => name).join(", ")}.`);
/** A batch shares one program, so it pays once for the library's types. */
const batchSize = 250;
const turnSize = 1000;
const mostFixes = 12;
const textOf = ({ files }) =>
  Object.entries(files)
    .map(([name, text]) => `// ---- ${name}\n${text}`)
    .join("\n");

async function migrateAll({ target, bench, requirePackage, report, count }, apps) {
  const projects = await tryOut(bench, apps, requirePackage, { isQuick: target.library !== "nest" });
  for (const project of projects.filter(({ failure }) => failure)) {
    count("apps that the real container fails");
    report(project, { faults: [] });
  }
  const working = projects.filter(({ failure }) => !failure);
  if (working.length === 0 && apps.length > 3) throw new Error(`No app runs on ${target.name}: ${projects[0].failure}`);
  for (const [index, migrated] of bench.migrate(working).entries())
    report(working[index], await judgeMigration(working[index], migrated, requirePackage, count));
}

/** An app whose error has a fix goes round again with it. */
async function auditAll({ target, bench, requirePackage, report, count }, apps) {
  for (let left = apps, round = 0; left.length > 0; round++) {
    const projects = await tryOut(bench, left, requirePackage, { callsThunks: target.hasThunks });
    left = projects.flatMap((project) => {
      const audited = bench.audit(project);
      const judgement = judgeAudit(project, audited, count);
      const { faults } = judgement;
      const error = faults.length === 0 && audited.diagnostics.find(({ isError }) => isError);
      const next = error && round < mostFixes && withFix(project, audited, count);
      if (error && !next)
        faults.push(`${round < mostFixes ? "Nothing here can make" : "No end comes of"} this fix: ${error.fix}`);
      report(project, judgement);
      return next || [];
    });
  }
}

const summary = {};
let smallest;

/** Gives the function that takes the apps of some numbers through a target. */
function runnerFor(target, bench) {
  const figures = (summary[target.library] ??= { apps: 0, failed: 0 });
  const count = (name, more = 1) => {
    if (flags.verbose || !name.startsWith("not read:")) figures[name] = (figures[name] ?? 0) + more;
  };
  const requirePackage = () => (target.reset?.(bench.require), bench.require);
  const report = (project, { faults, shown }) => {
    const text = [textOf(project), shown, ...faults].join("\n");
    if (flags.show) console.error(text, project.failure ?? "", bench.typeErrors(project));
    if (faults.length === 0) return;
    if (flags.keep)
      writeFileSync(join(flags.keep, `${target.name}-${project.number}.txt`), `${text}\n${project.failure ?? ""}\n`);
    count("failed");
    const again = `${target.name}${flags.audit ? " --audit" : ""} --seed ${flags.seed} --only ${project.number}`;
    console.error(`${again}: ${faults[0].split("\n")[0]}`);
    if (text.length < (smallest?.length ?? Infinity)) smallest = `${text}\nShow it with: ${again} --show`;
  };
  return async (numbers) => {
    const start = process.cpuUsage();
    const apps = numbers.map((number) => {
      const chance = new Chance(target.name, flags.seed, number);
      const planting = chance.apart("planting");
      const fault = flags.audit && planting.is(0.85) ? planting.pick(target.faults) : undefined;
      return { number, fault, ...target.draw(chance, { version: target.version, fault }) };
    });
    count("apps", apps.length);
    await (flags.audit ? auditAll : migrateAll)({ target, bench, requirePackage, report, count }, apps);
    bench.clear();
    const { user, system } = process.cpuUsage(start);
    count("CPU milliseconds", Math.round((user + system) / 1000));
  };
}

const benches = chosen.map(({ packages }) => new Workbench(packages));
const runners = chosen.map((target, index) => runnerFor(target, benches[index]));
// The targets take turns, so that the figures of a run that is cut short cover them all.
const only = flags.only && new Set(flags.only.split(",").map(Number));
const end = Number(flags.first) + Number(flags.apps);
for (let first = Number(flags.first); first < end; first += turnSize) {
  const turn = Array.from({ length: Math.min(turnSize, end - first) }, (_, index) => first + index);
  for (const [index, target] of chosen.entries()) {
    const kin = chosen.filter(({ library }) => library === target.library);
    const numbers = turn.filter((number) => kin[number % kin.length] === target && (only?.has(number) ?? true));
    while (numbers.length > 0) await runners[index](numbers.splice(0, batchSize));
  }
  if (!only && first + turnSize < end) console.error(`So far: ${JSON.stringify(summary)}`);
}
for (const bench of benches) bench.close();
if (smallest && !flags.show) console.error(smallest);
console.log(JSON.stringify(summary, undefined, 2));
process.exitCode = Object.values(summary).some(({ failed }) => failed > 0) ? 1 : 0;
