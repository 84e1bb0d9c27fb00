import { specSource } from "../../support/graphs.js";
import { commandsBySpec } from "../commands.js";
import { mainModule, requestModule } from "./source.js";

const from = "./container.gen.js";

function write({ graph, disposedBy, hasCommands, isOnDemand }, settings = []) {
  if (hasCommands) return commandsBySpec();
  const { name } = graph.at(-1);
  const request = { open: "app.createRequestScope()", read: `scope.${name}`, close: "scope.dispose()", from };
  return {
    "container.ts": specSource(graph, isOnDemand ? ["onDemand", ...settings] : settings),
    "main.ts": disposedBy
      ? requestModule({ disposedBy: "container" }, request)
      : mainModule(`return app.${name};`, { from }),
  };
}

export const diGen = { name: "di-gen", forms: () => [{ write, flags: [] }] };

export const standalone = {
  name: "di-gen --standalone",
  id: "standalone",
  // The same code runs either way once it is loaded.
  forms: ({ kind }) => (kind === "loop" ? [] : [{ write, flags: ["--standalone"] }]),
};

export const bare = {
  name: "di-gen bare()",
  id: "bare",
  forms: ({ kind, hasCommands }) =>
    kind === "loop" || hasCommands ? [] : [{ write: (row) => write(row, ["bare"]), flags: [] }],
};
