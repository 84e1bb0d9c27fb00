import { spawnSync } from "node:child_process";
import { checkout } from "../support/project";

const runs = 200;
const laws = ["When", "Group", "Discover", "Override", "Testing", "Stranger", "Form"];

/** The run takes a minute on a core of its own, so on busy ones the usual limit is too near. */
const patience = 900_000;

// In a process of its own, since the faults that are put in on purpose change the modules that it has loaded.
let differences, summary;
beforeAll(() => {
  const args = ["--max-semi-space-size=64", "test/laws/main.mjs", "--runs", `${runs}`, "--mutants"];
  const run = spawnSync(process.execPath, args, { cwd: checkout, encoding: "utf8", timeout: patience });
  expect(run.stderr).toBe("");
  differences = run.stdout.trim().split("\n");
  summary = JSON.parse(differences.pop());
}, patience);

test.each(laws)(`the law %s holds on ${runs} random specs, most of which are sound`, (law) => {
  expect(differences.filter((line) => line.startsWith(`${law},`))).toEqual([]);
  expect(summary.laws[law].same).toBeGreaterThan(0.8 * runs);
});

test("every container that is generated is type-checked", () => {
  expect(summary.typeChecked).toBe(summary.sound);
});

test("the laws catch each fault that is put into the lowering on purpose", () => {
  const faults = Object.keys(summary.caughtBy);
  expect(faults.length).toBeGreaterThan(15);
  expect(faults.filter((fault) => summary.caughtBy[fault] === null)).toEqual([]);
});
