// node test/containers/forms/main.mjs [library or target...] [--form name]
// Takes small written apps through the judges of the random ones, in each version that they are for. Prints as JSON what
// is wrong with each. An app that is `read` has nothing unread, one that is `unread` has, and one that is `narrowed` has
// that and equal needs too. One that `fails` has the error of audit whose code stands before it.
import { parseArgs } from "node:util";
import { judgeAudit, withFix } from "../random/auditing.mjs";
import { judgeMigration } from "../random/migrating.mjs";
import { tryOut } from "../random/running.mjs";
import { targets } from "../random/targets.mjs";
import { Workbench } from "../random/workbench.mjs";
import * as awilix from "./awilix.mjs";
import * as inversify from "./inversify.mjs";
import * as nest from "./nest.mjs";
import * as tsyringe from "./tsyringe.mjs";

const { values: flags, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: { form: { type: "string" } },
});
const libraries = { nest, inversify, tsyringe, awilix };
const ignore = () => {};

function appsFor({ library, version }) {
  const { formsFor, fileOf } = libraries[library];
  return Object.entries(formsFor(version)).flatMap(([kind, forms]) =>
    Object.entries(forms).flatMap(([name, form]) => {
      if (!form || (flags.form ?? name) !== name) return [];
      const [code, source] = kind === "fails" ? form : [undefined, form];
      const sources = Object.entries(typeof source === "string" ? { "main.ts": source } : source);
      const files = Object.fromEntries(sources.map(([path, text]) => [path, fileOf(version, path, text)]));
      return { name, kind, code, files, environments: files["main.ts"].includes("env.X") ? [{}, { X: "on" }] : [{}] };
    }),
  );
}

const results = {};
for (const target of targets.filter(
  ({ name, library }) =>
    library in libraries && (wanted.length === 0 || [name, library].some((each) => wanted.includes(each))),
)) {
  const bench = new Workbench(target.packages);
  const requirePackage = () => (target.reset?.(bench.require), bench.require);
  const faults = (results[target.name] = {});
  const projects = await tryOut(bench, appsFor(target), requirePackage);
  const mended = [];
  for (const project of projects) {
    const { name, code, failure } = project;
    const audited = bench.audit(project);
    const judgement = judgeAudit(project, audited, ignore);
    faults[name] = [...judgement.faults];
    if (!code && failure) faults[name].push(`The real container fails: ${failure.message}`);
    if (code && !audited.diagnostics?.some((each) => each.isError && each.code === code))
      faults[name].push(`No ${code}: ${judgement.shown}`);
    if (flags.form) console.error(judgement.shown);
    mended.push(withFix(project, audited, ignore) ?? []);
  }
  const working = projects.filter(({ failure }) => !failure);
  for (const [index, migrated] of bench.migrate(working).entries()) {
    const { name, kind } = working[index];
    const judgement = await judgeMigration(working[index], migrated, requirePackage, ignore);
    const { old, outcome, modules } = migrated;
    const isWhole = modules && old.unread.length + outcome.differences.length === 0;
    const hasEqual = [...(outcome?.verdicts.values() ?? [])].includes("equal");
    if (kind === "read" ? !isWhole : !old?.unread.length || (kind === "narrowed" && !hasEqual))
      faults[name].push(`It should be ${kind}: ${judgement.shown?.replace(/^[^]*\n\);\n/, "")}`);
    faults[name].push(...judgement.faults);
    if (flags.form) console.error(judgement.shown);
  }
  for (const project of mended.flat().length > 0 ? await tryOut(bench, mended.flat(), requirePackage) : [])
    faults[project.name].push(
      ...judgeAudit(project, bench.audit(project), ignore).faults,
      ...(project.failure ? [`It still fails after its fix: ${project.failure.message}`] : []),
    );
  bench.close();
}
console.log(JSON.stringify(results));
