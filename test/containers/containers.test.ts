// Written and random apps run on the real Inversify, tsyringe and awilix, and judge migrate and audit.
import { spawnSync } from "node:child_process";
import { checkout } from "../support/project";

/** In a process of its own, as the apps share one compiler and tsyringe's global container. */
function run(script, ...args) {
  const options = { cwd: checkout, encoding: "utf8", timeout: 600_000, maxBuffer: Infinity } as const;
  const { stdout, stderr } = spawnSync(process.execPath, [`test/containers/${script}/main.mjs`, ...args], options);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const libraries = ["inversify", "tsyringe", "awilix"];

test("each written form is read rightly, listed as not read, or found to fail", () => {
  const results = run("forms", ...libraries);
  const forms = Object.entries(results).flatMap(([target, byName]) =>
    Object.entries<string[]>(byName).map(([name, faults]) => ({ target, name, faults })),
  );
  expect(forms.length).toBeGreaterThan(300);
  expect(forms.filter(({ faults }) => faults.length > 0)).toEqual([]);
}, 600_000);

test("no need of a random app that is called equal, or by an input, differs from the real container's", () => {
  const summary = run("random", ...libraries, "--apps", "8");
  for (const library of libraries) expect(summary[library]["needs and roots compared live"]).toBeGreaterThan(15);
}, 600_000);

test("audit gives an error for a random app only if its container fails, and is never silent if it does", () => {
  const summary = run("random", ...libraries, "--apps", "12", "--audit");
  expect(libraries.reduce((sum, library) => sum + (summary[library]["fails: an error"] ?? 0), 0)).toBeGreaterThan(3);
}, 600_000);
