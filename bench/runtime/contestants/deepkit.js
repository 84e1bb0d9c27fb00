import { createRequire } from "node:module";
import { containerModule, each, mainModule, requestModule } from "./source.js";

/** Deepkit reads constructor types from data that its compiler adds to each class. */
function addTypeData(source, path) {
  const { DeepkitLoader } = createRequire(import.meta.url)("@deepkit/type-compiler");
  return new DeepkitLoader().transform(source, path);
}

function write(row) {
  const { graph } = row;
  const provider = ({ type, lifetime }) =>
    ({
      singleton: `${type},`,
      transient: `{ provide: ${type}, transient: true },`,
      scoped: `{ provide: ${type}, scope: "request" },`,
    })[lifetime];
  // A resolver that is looked up once is faster than `get`.
  const create = `const context = InjectorContext.forProviders([\n${each(graph, provider)}\n]);
return { context, resolve: context.resolve(undefined, ${graph.at(-1).type}) };`;
  return {
    "container.ts": containerModule(graph, `import { InjectorContext } from "@deepkit/injector";`, create),
    "main.ts": row.disposedBy
      ? requestModule(row, { open: `app.context.createChildScope("request")`, read: "app.resolve(scope.scope)" })
      : mainModule("return app.resolve();"),
  };
}

export default {
  name: "deepkit",
  package: "@deepkit/injector",
  cannot: ({ disposedBy }) => (disposedBy === "container" ? "has no disposal" : undefined),
  forms: () => [{ name: "classes, kept resolver", write, compileClasses: addTypeData }],
};
