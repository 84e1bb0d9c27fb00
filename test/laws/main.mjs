// Checks the laws on random specs. Prints the differences, and then a summary as JSON. CONTRIBUTING.md has the flags.
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { Build } from "./build.mjs";
import { judge } from "./judge.mjs";
import { drawTrial, laws } from "./laws.mjs";
import { mutants, withMutant } from "./mutants.mjs";
import { drawParts } from "./parts.mjs";
import { randomOf, times } from "./random.mjs";
import { describe, shrink } from "./shrink.mjs";

const { values: flags } = parseArgs({
  options: {
    runs: { type: "string", default: "200" },
    seed: { type: "string", default: "1" },
    from: { type: "string", default: "0" },
    only: { type: "string" },
    law: { type: "string", multiple: true, default: Object.keys(laws) },
    build: { type: "string", default: join(import.meta.dirname, "../..") },
    shrink: { type: "string", default: "0" },
    kind: { type: "string", default: "" },
    "every-answer": { type: "boolean" },
    "check-every": { type: "string", default: "1" },
    mutants: { type: "boolean" },
  },
});
const unknown = flags.law.find((law) => !(law in laws));
if (unknown) throw new Error(`There is no law ${unknown}. The laws are ${Object.keys(laws).join(", ")}.`);

const build = new Build(resolve(flags.build));
const add = (tally, key) => (tally[key] = (tally[key] ?? 0) + 1);

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return Math.round((user + system) / 1e6);
}

/** The specs of a batch share their parts and their compiler. */
const batchSize = 100;

function* batchesOf(all, lawNames) {
  const batchOf = (number) => Math.floor(number / batchSize);
  for (const batch of new Set(all.map(batchOf))) {
    const parts = drawParts(randomOf(flags.seed, "parts", batch));
    build.setParts(parts);
    const numbers = all.filter((number) => batchOf(number) === batch);
    const draw = () =>
      numbers.flatMap((number) => {
        const trial = drawTrial(randomOf(flags.seed, number), parts);
        return lawNames.map((law) => ({ law, trial, number }));
      });
    yield { batch, parts, numbers, draw };
  }
}

const numbersFrom = (from, count) => times(Number(count), (index) => Number(from) + index);

async function checkLaws(all) {
  const summary = Object.fromEntries(flags.law.map((law) => [law, { same: 0, refused: 0, differ: 0, kinds: {} }]));
  const counts = { containers: 0, sound: 0, typeChecked: 0, errors: {} };
  const shrunk = {};
  for (const { batch, parts, numbers, draw } of batchesOf(all, flags.law)) {
    const checksTypes = batch % flags["check-every"] === 0;
    const options = { checksTypes, everyAnswer: flags["every-answer"] };
    let questions, verdicts, containers;
    try {
      ({ verdicts, containers } = await judge(build, parts, (questions = draw()), options));
    } catch (error) {
      // A long run goes on after a crash, which counts as a difference for each spec of the batch.
      console.log(`The batch from spec ${numbers[0]} crashes: ${error.stack}`);
      for (const law of flags.law) summary[law].differ += numbers.length;
      continue;
    }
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
    const done = all.indexOf(numbers.at(-1)) + 1;
    if (done % 1000 === 0) console.error(`${done} specs in ${cpuSeconds()} s of CPU`);
  }
  return { seed: flags.seed, from: all[0], runs: all.length, laws: summary, ...counts };
}

/** The first spec that differs with the fault and not without it, or null. The search widens from one spec. */
async function catcherOf(mutant) {
  const [law, start] = mutant.slice(-2);
  for (let [from, count] = [start, 1]; count < 4000; [from, count] = [from + count, count * 4]) {
    for (const { parts, draw } of batchesOf(numbersFrom(from, count), [law])) {
      const questions = draw();
      const verdictsOn = async (some) => (await judge(build, parts, some, {})).verdicts;
      const mutated = await withMutant(resolve(flags.build), mutant, () => verdictsOn(questions));
      const differing = questions.filter((_, index) => mutated[index].pair);
      const index = (await verdictsOn(differing)).findIndex(({ pair }) => !pair);
      if (index >= 0) return differing[index].number;
    }
  }
  return null;
}

const summary = await checkLaws(flags.only?.split(",").map(Number) ?? numbersFrom(flags.from, flags.runs));
const caughtBy = {};
for (const [name, mutant] of flags.mutants ? Object.entries(mutants) : []) caughtBy[name] = await catcherOf(mutant);
console.log(JSON.stringify({ ...summary, ...(flags.mutants && { caughtBy }), cpuSeconds: cpuSeconds() }));
const hasFailed =
  Object.values(summary.laws).some(({ differ }) => differ > 0) || Object.values(caughtBy).includes(null);
process.exitCode = hasFailed ? 1 : 0;
