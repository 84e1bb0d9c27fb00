// node test/containers/random/main.mjs [library or target...] [--apps 5000] [--seed 1] [--first 0] [--show] [--verbose]
// Draws that many apps for each library, spread over its versions. Prints the smallest app that fails to standard
// error, and the figures as JSON. `--first 12 --apps 1 --show` prints one app and its spec.
import { parseArgs } from "node:util";
import { Chance } from "./chance.mjs";
import { judgeMigration } from "./migrating.mjs";
import { attempt, runOld } from "./running.mjs";
import { targets } from "./targets.mjs";
import { Workbench } from "./workbench.mjs";

const { values: flags, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    apps: { type: "string", default: "5000" },
    seed: { type: "string", default: "1" },
    first: { type: "string", default: "0" },
    show: { type: "boolean" },
    verbose: { type: "boolean" },
  },
});

const chosen = targets.filter(
  ({ library, name }) => wanted.length === 0 || [library, name].some((each) => wanted.includes(each)),
);
if (chosen.length === 0) throw new Error(`The targets are ${targets.map(({ name }) => name).join(", ")}.`);
const batchSize = 50;
const textOf = ({ files }) =>
  Object.entries(files)
    .map(([name, text]) => `// ---- ${name}\n${text}`)
    .join("\n");

/** Gives each app its `runs` on the real container: for each environment, the visits or the error. */
async function tryOut(bench, apps, requirePackage) {
  const projects = bench.open(apps);
  for (const project of projects) {
    project.runs = [];
    for (const env of project.environments ?? [{}])
      project.runs.push({ env, before: await attempt(() => runOld(project.compiled, requirePackage(), env)) });
    project.failure = project.runs.find(({ before }) => before instanceof Error)?.before;
  }
  return projects;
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
    const again = `${target.name} --seed ${flags.seed} --first ${project.number} --apps 1`;
    console.error(`${again}: ${faults[0].split("\n")[0]}`);
    if (text.length < (smallest?.length ?? Infinity)) smallest = `${text}\nShow it with: ${again} --show`;
  };
  for (let first = 0; first < numbers.length; first += batchSize) {
    const apps = numbers.slice(first, first + batchSize).map((number) => {
      return { number, ...target.draw(new Chance(target.name, flags.seed, number), { version: target.version }) };
    });
    const projects = await tryOut(bench, apps, requirePackage);
    count("apps", projects.length);
    for (const project of projects.filter(({ failure }) => failure)) {
      count("apps that the real container fails");
      report(project, { faults: [] });
    }
    const working = projects.filter(({ failure }) => !failure);
    for (const [index, migrated] of bench.migrate(working).entries())
      report(working[index], await judgeMigration(working[index], migrated, requirePackage, count));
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
