// The package's `main`. tsserver ignores `exports` and wants a function here, while other resolvers that ignore
// `exports` want the runtime. So it is a function with the runtime's members.
import type * as TS from "typescript";
import * as runtime from "../../runtime/index.js";
import type * as Editor from "./editor/service.js";

function initializeEditorPlugin({ typescript }: { typescript: typeof TS }): TS.server.PluginModule {
  // Not a plain `require`, which a bundler would follow into the transformer.
  const load = module.require.bind(module);
  const { createService } = load("./editor/service.js") as typeof Editor;
  return { create: (info) => createService(typescript, info) };
}

export = Object.assign(initializeEditorPlugin, runtime);
