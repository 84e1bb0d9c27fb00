// Checks the laws on random specs. Prints the differences, and then a summary as JSON. CONTRIBUTING.md has the flags.
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { Build } from "./build.mjs";
import { judge } from "./judge.mjs";
import { drawTrial, laws } from "./laws.mjs";
import { drawParts } from "./parts.mjs";
import { randomOf, times } from "./random.mjs";
import { describe, shrink } from "./shrink.mjs";

const { values: flags } = parseArgs({
  options: {
    runs: { type: "string", default: "200" },
    seed: { type: "string", default: "1" },
    from: { type: "string", default: "0" },
    law: { type: "string", multiple: true, default: Object.keys(laws) },
    build: { type: "string", default: join(import.meta.dirname, "../..") },
    shrink: { type: "string", default: "0" },
    kind: { type: "string", default: "" },
    "every-answer": { type: "boolean" },
    "check-every": { type: "string", default: "1" },
  },
});
const unknown = flags.law.find((law) => !(law in laws));
if (unknown) throw new Error(`There is no law ${unknown}. The laws are ${Object.keys(laws).join(", ")}.`);

/** The specs of a batch share their parts and their compiler. */
const batchSize = 100;
const [from, end] = [Number(flags.from), Number(flags.from) + Number(flags.runs)];
const build = new Build(resolve(flags.build));
const summary = Object.fromEntries(flags.law.map((law) => [law, { same: 0, refused: 0, differ: 0, kinds: {} }]));
const counts = { containers: 0, sound: 0, typeChecked: 0, errors: {} };
const add = (tally, key) => (tally[key] = (tally[key] ?? 0) + 1);
const shrunk = {};

for (let batch = Math.floor(from / batchSize); batch * batchSize < end; batch++) {
  const parts = drawParts(randomOf(flags.seed, "parts", batch));
  build.setParts(parts);
  const questions = times(batchSize, (index) => batch * batchSize + index)
    .filter((number) => number >= from && number < end)
    .flatMap((number) => {
      const trial = build.timed("draw", () => drawTrial(randomOf(flags.seed, number), parts));
      return flags.law.map((law) => ({ law, trial, number }));
    });
  const checksTypes = Number(flags["check-every"]) > 0 && batch % flags["check-every"] === 0;
  const { verdicts, containers } = await judge(build, parts, questions, {
    checksTypes,
    everyAnswer: flags["every-answer"],
  });
  for (const { errors } of containers) {
    counts.containers++;
    if (errors.length > 0) add(counts.errors, /DI\d+/.exec(errors[0])[0]);
    else for (const name of checksTypes ? ["sound", "typeChecked"] : ["sound"]) counts[name]++;
  }
  for (const [index, verdict] of verdicts.entries()) {
    const { law, number } = questions[index];
    add(summary[law], verdict.pair ? "differ" : verdict.kind);
    if (!verdict.pair) continue;
    add(summary[law].kinds, verdict.kind);
    const line = `${law}, spec ${number}: ${verdict.kind}: ${verdict.details[0].split("\n")[0]}`;
    if (!line.includes(flags.kind)) continue;
    console.log(line.slice(0, 200));
    if (add(shrunk, law) <= Number(flags.shrink))
      console.log(`${describe(await shrink(build, parts, questions[index], verdict), build.files)}\n`);
  }
}

const milliseconds = Object.entries(build.times).map(([step, time]) => [
  step,
  Number((time / counts.containers).toFixed(2)),
]);
const { user, system } = process.cpuUsage();
console.log(
  JSON.stringify({
    seed: flags.seed,
    from,
    runs: end - from,
    laws: summary,
    ...counts,
    cpuSeconds: Math.round((user + system) / 1e6),
    millisecondsPerContainer: Object.fromEntries(milliseconds),
  }),
);
process.exitCode = Object.values(summary).some(({ differ }) => differ > 0) ? 1 : 0;
