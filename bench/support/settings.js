import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { generatorRows } from "../generator/index.js";
import { contestants, handWritten, idOf } from "../runtime/contestants/index.js";
import { rows } from "../runtime/rows.js";

const groups = { runtime: rows.map(({ id }) => id), generator: Object.keys(generatorRows) };

export const usage = `Usage: npm run bench -- [row...] [options]

Rows (default: all):
  runtime               ${groups.runtime.join(", ")}
  generator             ${groups.generator.join(", ")}

Options:
  --only <a,b>          These contestants, beside hand-written code:
                        ${contestants.slice(1).map(idOf).join(", ")}
  --project <tsconfig>  Also measure this project, and write its generated files. Repeatable
  --edit <file>         For each --project, a wired class's file, which is edited and then restored
  --quick               Few rounds and no 10,000-file project: a check, not a figure to quote
  --cpu                 CPU time in every row, for a busy machine
  --verbose             Print the figure of every form of every contestant
  --keep                Keep the temporary folder with every program, for profiling
  --no-build            Use dist/ as it is
  --update-docs         Put the tables of a full run into docs/performance.md
  -h, --help            Print this help`;

function choose(kind, given, known) {
  const unknown = given.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no ${kind} "${unknown}".`);
  return given.length > 0 ? given : known;
}

export function readSettings(args) {
  const flags = ["quick", "cpu", "verbose", "keep", "no-build", "update-docs"];
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...Object.fromEntries(flags.map((name) => [name, { type: "boolean" }])),
      only: { type: "string" },
      project: { type: "string", multiple: true, default: [] },
      edit: { type: "string", multiple: true, default: [] },
      help: { type: "boolean", short: "h" },
    },
  });
  const asked = positionals.flatMap((name) => (Object.hasOwn(groups, name) ? groups[name] : name));
  const rowIds = choose("row", asked, Object.values(groups).flat());
  const ids = choose("contestant", values.only?.split(",") ?? [], contestants.map(idOf));
  // npm runs a script in the package's folder, and keeps the caller's in INIT_CWD.
  if (values.edit.length !== values.project.length) throw new Error("Give one --edit for each --project.");
  const absolute = (path) => resolve(process.env.INIT_CWD ?? "", path);
  const projects = values.project.map((path, index) => ({
    tsconfig: absolute(path),
    edited: absolute(values.edit[index]),
  }));
  const missing = projects.flatMap(Object.values).find((path) => !existsSync(path));
  if (missing) throw new Error(`${missing} does not exist.`);
  if (positionals.includes("outside") && projects.length === 0) throw new Error("The row outside needs --project.");
  if (values["update-docs"] && (values.quick || values.only || positionals.length > 0)) {
    throw new Error("--update-docs needs a full run.");
  }
  return {
    rowIds: projects.length > 0 ? [...rowIds, "outside"] : rowIds.filter((id) => id !== "outside"),
    contestants: contestants.filter((each) => each === handWritten || ids.includes(idOf(each))),
    projects,
    // The audit needs neither TypeScript 7 nor the heavy app's packages.
    measuresGenerator: projects.length > 0 || rowIds.some((id) => id !== "audit" && groups.generator.includes(id)),
    clock: values.cpu ? "cpu" : "wall",
    isQuick: values.quick,
    log: values.verbose ? console.error : () => {},
    keeps: values.keep,
    builds: !values["no-build"],
    updatesDocs: values["update-docs"],
    wantsHelp: values.help,
  };
}
