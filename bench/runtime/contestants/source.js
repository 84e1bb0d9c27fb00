// Pieces of source text that the contestants share.
import { importClasses } from "../../support/graphs.js";

export const each = (services, line) => services.map(line).join("\n");
export const quoted = (names) => names.map((name) => JSON.stringify(name)).join(", ");
export const construct = ({ type, needs }, read = (need) => need) => `new ${type}(${needs.map(read).join(", ")})`;
export const isScoped = ({ lifetime }) => lifetime === "scoped";
export const unscoped = (graph) => graph.filter((service) => !isScoped(service));

/** The disposable service of the request graph, reached from `root` without a second look-up. */
export const disposeByHand = "root.checkout.orderStore.unitOfWork.dispose();";

export function containerModule(graph, head, body) {
  return `${importClasses(graph)}\n${head}\nexport function createApp() {\n${body}\n}\n`;
}

export function mainModule(work, { isAsync = false, from = "./container.js" } = {}) {
  return `import { createApp } from "${from}";
const app = createApp();
export ${isAsync ? "async " : ""}function work() {\n${work}\n}
`;
}

/** Serves one request. The container's disposal is `close`, and it is awaited only if it is async. */
export function requestModule(row, { open, read, close, isAsync = false, from }) {
  const closes = row.disposedBy === "container";
  const awaits = closes && isAsync;
  const end = closes ? `${awaits ? "await " : ""}${close};` : disposeByHand;
  return mainModule(`const scope = ${open};\nconst root = ${read};\n${end}\nreturn root;`, { isAsync: awaits, from });
}
