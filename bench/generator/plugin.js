import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { interleave } from "../support/statistics.js";
import { projectFiles, remove } from "../support/workspace.js";
import { timeLine } from "./lines.js";
import { createProject, manyFiles } from "./projects.js";

export function plugin(workspace, { isQuick, clock }) {
  const env = { TSP_CACHE_DIR: join(workspace.folder, "ts-patch-cache") };
  const create = (name, plugins) => {
    const options = { incremental: true, tsBuildInfoFile: "out/build.tsbuildinfo", plugins };
    return createProject(workspace, name, { ...manyFiles(1000), ...projectFiles(options) });
  };
  const withPlugin = create("tspc-plugin", [{ transform: "di-gen/plugin", transformProgram: true }]);
  const plain = create("tspc-plain", []);
  // Both builds check and emit the generated file, so the difference is the plugin alone.
  plain.generate();
  // tspc patches the compiler at its first use, and keeps the result.
  plain.run([workspace.tspc, "--version"], { env });

  const buildTwice = (project, clean) => () => {
    clean();
    const first = project.run([workspace.tspc], { env });
    assert.ok(existsSync(join(project.folder, "out/container.gen.js")), "the build did not emit the generated file");
    return { first, unchanged: project.run([workspace.tspc], { env }) };
  };
  const samples = interleave(isQuick ? 1 : 3, [
    buildTwice(withPlugin, withPlugin.clean),
    buildTwice(plain, () => remove(plain.folder, "out")),
  ]);
  return Object.entries({ first: "first build", unchanged: "unchanged incremental build" }).map(([build, title]) => {
    const [runs, baseline] = samples.map((pairs) => pairs.map((pair) => pair[build]));
    return timeLine(`\`tspc\` with the plugin against without: ${title}`, runs, baseline, clock);
  });
}
