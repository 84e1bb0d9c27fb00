import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Plugin, ViteDevServer } from "vite";
import { type Generator, joinProblems, type Round } from "../generator.js";
import { type BuildContext, startBuild } from "./rollup.js";

/** An import of a generated file, however the project spells it. */
const generatedImport = /\.gen(\.[cm]?[jt]s)?(\?.*)?$/;

const noRound: Round = { errors: [], warnings: [], written: [] };

/** A save empties the file and then writes it, and the watcher may report the first step alone. */
function isBeingSaved(path: string): boolean {
  try {
    const { size, mtimeMs } = statSync(path);
    return size === 0 && Date.now() - mtimeMs < 1000;
  } catch {
    return false;
  }
}

export function viteHooks(generator: Generator): Partial<Plugin> {
  let root = process.cwd();
  let server: ViteDevServer | undefined;
  let shown = noRound;

  /** The dev server outlives errors: it shows them, and refuses the generated file until they are mended. */
  function serve({ config, moduleGraph, watcher, ws }: ViteDevServer): void {
    const before = shown;
    const { errors, warnings, written } = (shown = generator.run(root));
    if (errors === before.errors) return;
    watcher.add([...generator.files(), ...generator.folders()].filter((path) => !path.startsWith(`${root}/`)));
    // The watcher reports these too, but only after the page has reloaded for the edit that changed them.
    for (const path of written) moduleGraph.onFileChange(path);
    if (warnings.length > 0 && joinProblems(warnings) !== joinProblems(before.warnings))
      config.logger.warn(joinProblems(warnings));
    if (errors.length + before.errors.length === 0) return;
    moduleGraph.invalidateAll();
    if (errors.length === 0) return ws.send({ type: "full-reload" });
    config.logger.error(joinProblems(errors));
    ws.send({ type: "error", err: { plugin: "di-gen", message: joinProblems(errors), stack: "" } });
  }

  function refuseWhileBroken(this: Pick<BuildContext, "error">, id: string): void {
    if (shown.errors.length > 0 && generatedImport.test(id))
      this.error({ message: joinProblems(shown.errors), stack: "" });
  }

  return {
    configResolved(config) {
      root = config.root;
      // The plugin may have served before, and a build must not take that server for its own.
      server = undefined;
      shown = noRound;
    },
    configureServer(started) {
      serve((server = started));
      // What is saved before the watcher has listed the folders raises no event.
      started.watcher.once("ready", () => serve(started));
    },
    buildStart() {
      if (!server) startBuild(this, generator, root);
    },
    async watchChange(path) {
      if (!server || !/\.([cm]?[jt]sx?|json)$/.test(path)) return;
      // An error, however brief, costs the page its state: it has to reload when the error is gone.
      for (let waits = 0; waits < 100 && [path, ...generator.files()].some(isBeingSaved); waits++) await sleep(10);
      if (server) serve(server);
    },
    resolveId: refuseWhileBroken,
    load: refuseWhileBroken,
  };
}
