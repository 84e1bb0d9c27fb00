import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync, transformSync } from "esbuild";
import { classesSource } from "../support/graphs.js";
import { runNode } from "../support/process.js";
import { projectFiles, writeFiles } from "../support/workspace.js";

// Plain assignments make constructors as cheap as they can be, so that they hide the least of a container's cost.
const compilerOptions = { useDefineForClassFields: false };

/** Writes and compiles one form's program for a row, and returns the path of the module to measure. */
export function prepare(workspace, folder, row, form) {
  const [source, out] = [join(folder, "src"), join(folder, "out")];
  writeFiles(folder, projectFiles(compilerOptions));
  writeFiles(source, { "services.ts": classesSource(row.graph), ...form.write(row) });
  if (form.flags) runNode([workspace.cli, ...form.flags], { cwd: folder });

  for (const name of readdirSync(source)) {
    let text = readFileSync(join(source, name), "utf8");
    if (name === "services.ts" && form.compileClasses) text = form.compileClasses(text, join(source, name));
    const { code } = transformSync(text, { loader: "ts", target: "es2022", tsconfigRaw: { compilerOptions } });
    writeFiles(out, { [name.replace(/\.ts$/, ".js")]: code });
  }
  if (!row.isBundled) return join(out, "main.js");

  const outfile = join(out, "bundle.js");
  buildSync({
    entryPoints: [join(out, "main.js")],
    outfile,
    bundle: true,
    format: "esm",
    // The smallest build of each package.
    platform: "browser",
    minify: row.isMinified ?? false,
    legalComments: "none",
    logLevel: "error",
  });
  return outfile;
}
