import { spawn } from "node:child_process";
import { on, once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as pause } from "node:timers/promises";
import { wideGraph } from "../support/graphs.js";
import { writeFiles } from "../support/workspace.js";
import { timeLine } from "./lines.js";
import { createProject, generatedFile, manyFiles, pathOf, serviceFile } from "./projects.js";

const fileCount = 1000;

/** Starts di-gen --watch. `nextRun` settles when it next says that it is watching. */
function startWatching(workspace, cwd) {
  const env = { ...process.env, NO_COLOR: "1" };
  const child = spawn(process.execPath, [workspace.cli, "--watch"], { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const closed = once(child, "close");
  let printed = "";
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on("line", (line) => {
      printed += `${line}\n`;
      if (line.startsWith("Watching for changes")) child.emit("run");
    });
  }
  const runs = on(child, "run", { signal: AbortSignal.timeout(90_000) });
  return {
    async nextRun() {
      const hasRun = await Promise.race([runs.next().then(() => true), closed.then(() => false)]);
      if (!hasRun) throw new Error(`di-gen --watch ended:\n${printed}`);
    },
    async stop() {
      await runs.return();
      child.kill();
      await closed;
    },
  };
}

export async function watch(workspace, { isQuick }) {
  const project = createProject(workspace, "watch", manyFiles(fileCount));
  const generated = () => readFileSync(join(project.folder, generatedFile), "utf8");
  const cold = Array.from({ length: isQuick ? 1 : 3 }, () => project.generateCold());
  const service = wideGraph(fileCount).at(-2);
  const edits = [];
  project.clean();
  const watcher = startWatching(workspace, project.folder);
  try {
    await watcher.nextRun();
    while (edits.length < (isQuick ? 3 : 7)) {
      await pause(300);
      const before = generated();
      // Each edit reorders the parameters of a constructor, so the generated file has to change.
      service.needs.push(service.needs.shift());
      const start = performance.now();
      writeFiles(project.folder, { [pathOf(service.name)]: serviceFile(service) });
      do await watcher.nextRun();
      while (generated() === before);
      edits.push({ wall: performance.now() - start });
    }
  } finally {
    await watcher.stop();
  }
  const watched = generated();
  project.generateCold();
  if (generated() !== watched) throw new Error("--watch and a cold run gave different files");
  return [timeLine("1,000 files: one edit under `--watch` against a cold run", edits, cold, "wall")];
}
