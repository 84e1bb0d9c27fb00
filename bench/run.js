// Prints Markdown tables on standard output, and its progress on standard error.
// Exit status: 1 if a row could not be measured or failed its checks, 2 for wrong usage.
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, loadavg, totalmem, type } from "node:os";
import { join } from "node:path";
import { generatorRows } from "./generator/index.js";
import { head } from "./generator/lines.js";
import { runtimeTables } from "./runtime/report.js";
import { rows } from "./runtime/rows.js";
import { build, install } from "./support/install.js";
import { table } from "./support/markdown.js";
import { readSettings, usage } from "./support/settings.js";
import { checkout, createWorkspace, packagesFolder, readJson, remove } from "./support/workspace.js";

function describeRun(workspace, { contestants, clock, isQuick, measuresGenerator }, load) {
  const packages = ["typescript", ...contestants.flatMap((contestant) => contestant.package ?? [])];
  const versions = packages.map((name) => `${name} ${workspace.versionOf(name)}`);
  if (measuresGenerator)
    versions.splice(1, 0, `typescript ${readJson(packagesFolder, "package.json").dependencies.typescript}`);
  return [
    `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()},`,
    `Node ${process.versions.node}; load average ${load.toFixed(1)} at the start.`,
    `${clock === "cpu" ? "CPU time" : "CPU time in the rows that name TypeScript 6 or 7, and elapsed time in the others"}${isQuick ? ", quick mode" : ""}.`,
    `\n${versions.join(", ")}.`,
  ]
    .join(" ")
    .replace(" \n", "\n");
}

async function measure(workspace, settings) {
  // It imports esbuild, which may only just have been installed.
  const { measureRow } = await import("./runtime/index.js");
  const failed = [];
  const attempt = async (id, work) => {
    if (!settings.rowIds.includes(id)) return [];
    const start = performance.now();
    try {
      return await work();
    } catch (error) {
      failed.push(id);
      console.error(error.message);
      return [];
    } finally {
      console.error(
        `${id}: ${failed.includes(id) ? "failed after " : ""}${Math.round((performance.now() - start) / 1000)} s`,
      );
    }
  };
  const results = [];
  for (const row of rows) {
    const work = () => [{ row, entries: measureRow(workspace, row, settings.contestants, settings) }];
    results.push(...(await attempt(row.id, work)));
  }
  const lines = [];
  for (const [id, work] of Object.entries(generatorRows)) {
    lines.push(...(await attempt(id, () => work(workspace, settings))));
  }
  const sections = [
    ...(results.length > 0 ? runtimeTables(results, settings.contestants) : []),
    ...(lines.length > 0 ? ["### Generator", table(head, lines)] : []),
    ...(failed.length > 0 ? [`**Not measured:** ${failed.join(", ")}.`] : []),
  ];
  return { sections, isComplete: failed.length === 0 };
}

function updateDocs(report) {
  const path = join(checkout, "docs/performance.md");
  const results = /(?<=<!-- results -->\n)[^]*(?=<!-- end of results -->)/;
  const page = readFileSync(path, "utf8");
  if (!results.test(page)) throw new Error(`${path} has lost the comments around its results.`);
  const updated = page.replace(results, () => `\n${report}\n\n`);
  writeFileSync(path, updated);
}

let settings;
try {
  settings = readSettings(process.argv.slice(2));
} catch (error) {
  console.error(`${error.message}\n\n${usage}`);
  process.exit(2);
}

if (settings.wantsHelp) {
  console.log(usage);
} else {
  const [load] = loadavg();
  install(settings);
  if (settings.builds) build();
  const workspace = createWorkspace();
  try {
    const { sections, isComplete } = await measure(workspace, settings);
    const report = [describeRun(workspace, settings, load), ...sections].join("\n\n");
    console.log(report);
    if (!isComplete) process.exitCode = 1;
    else if (settings.updatesDocs) updateDocs(report);
  } finally {
    if (settings.keeps) console.error(`The programs are in ${workspace.folder}`);
    else remove(workspace.folder, ".");
  }
}
