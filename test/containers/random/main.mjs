// node test/containers/random/main.mjs [library or target...] [--audit] [--apps 5000] [--seed 1] [--first 0] [--show]
// Draws that many apps for each library, spread over its versions, and judges migrate or audit by them. Prints the
// smallest app that fails to standard error, and the figures as JSON. `--first 12 --apps 1 --show` prints one app, and
// `--verbose` counts the reasons for which something was not read.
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
    verbose: { type: "boolean" },
  },
});

const chosen = targets.filter(
  ({ library, name }) => wanted.length === 0 || [library, name].some((each) => wanted.includes(each)),
);
if (chosen.length === 0) throw new Error(`The targets are ${targets.map(({ name }) => name).join(", ")}.`);
const batchSize = 50;
const mostFixes = 4;
const textOf = ({ files }) =>
  Object.entries(files)
    .map(([name, text]) => `// ---- ${name}\n${text}`)
    .join("\n");

async function migrateAll({ bench, requirePackage, report, count }, apps) {
  const projects = await tryOut(bench, apps, requirePackage);
  for (const project of projects.filter(({ failure }) => failure)) {
    count("apps that the real container fails");
    report(project, { faults: [] });
  }
  const working = projects.filter(({ failure }) => !failure);
  for (const [index, migrated] of bench.migrate(working).entries())
    report(working[index], await judgeMigration(working[index], migrated, requirePackage, count));
}

/** An app whose error has a fix goes round again with it. */
async function auditAll({ bench, requirePackage, report, count }, apps) {
  for (let left = apps, round = 0; left.length > 0 && round <= mostFixes; round++) {
    const projects = await tryOut(bench, left, requirePackage);
    left = projects.flatMap((project) => {
      const audited = bench.audit(project);
      const judgement = judgeAudit(project, audited, count);
      report(project, judgement);
      return (judgement.faults.length === 0 && withFix(project, audited, count)) || [];
    });
  }
}

async function run(target, numbers, count) {
  const bench = new Workbench(target.packages);
  const requirePackage = () => (target.reset?.(bench.require), bench.require);
  let smallest;
  const report = (project, { faults, shown }) => {
    const text = [textOf(project), shown, ...faults].join("\n");
    if (flags.show) console.error(text, project.failure ?? "", bench.typeErrors(project));
    if (faults.length === 0) return;
    count("failed");
    const again = `${target.name}${flags.audit ? " --audit" : ""} --seed ${flags.seed} --first ${project.number} --apps 1`;
    console.error(`${again}: ${faults[0].split("\n")[0]}`);
    if (text.length < (smallest?.length ?? Infinity)) smallest = `${text}\nShow it with: ${again} --show`;
  };
  for (let first = 0; first < numbers.length; first += batchSize) {
    const apps = numbers.slice(first, first + batchSize).map((number) => {
      const chance = new Chance(target.name, flags.seed, number);
      const planting = chance.apart("planting");
      const fault = flags.audit && planting.is(0.85) ? planting.pick(target.faults) : undefined;
      return { number, fault, ...target.draw(chance, { version: target.version, fault }) };
    });
    count("apps", apps.length);
    await (flags.audit ? auditAll : migrateAll)({ bench, requirePackage, report, count }, apps);
  }
  bench.close();
  if (smallest && !flags.show) console.error(smallest);
}

const summary = {};
for (const target of chosen) {
  const figures = (summary[target.library] ??= { apps: 0, failed: 0 });
  const count = (name, more = 1) => {
    if (flags.verbose || !name.startsWith("not read:")) figures[name] = (figures[name] ?? 0) + more;
  };
  const kin = chosen.filter(({ library }) => library === target.library);
  const all = Array.from({ length: Number(flags.apps) }, (_, index) => Number(flags.first) + index);
  const start = process.cpuUsage();
  await run(
    target,
    all.filter((number) => kin[number % kin.length] === target),
    count,
  );
  const { user, system } = process.cpuUsage(start);
  count("CPU milliseconds", Math.round((user + system) / 1000));
}
console.log(JSON.stringify(summary, undefined, 2));
process.exitCode = Object.values(summary).some(({ failed }) => failed > 0) ? 1 : 0;
