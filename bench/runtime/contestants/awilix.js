import { construct, containerModule, each, mainModule, requestModule } from "./source.js";

const form = (name, injectionMode, resolver) => ({
  name,
  write(row) {
    const key = `"${row.graph.at(-1).name}"`;
    const register = (service) => {
      const disposer = service.isDisposable && row.disposedBy === "container" ? ", dispose: (it) => it.dispose()" : "";
      // Options rather than the fluent calls, each of which copies the resolver.
      return `${service.name}: ${resolver(service, `{ lifetime: "${service.lifetime.toUpperCase()}"${disposer} }`)},`;
    };
    const request = { open: "app.createScope()", read: `scope.resolve(${key})`, close: "scope.dispose()" };
    return {
      "container.ts": containerModule(
        row.graph,
        `import { asClass, asFunction, createContainer } from "${row.isBundled ? "awilix" : "awilix/browser"}";`,
        `return createContainer({ injectionMode: "${injectionMode}" }).register({\n${each(row.graph, register)}\n});`,
      ),
      "main.ts": row.disposedBy
        ? requestModule(row, { ...request, isAsync: true })
        : mainModule(`return app.resolve(${key});`),
    };
  },
});

const classic = [
  form("classes, CLASSIC", "CLASSIC", ({ type }, options) => `asClass(${type}, ${options})`),
  form("factories, CLASSIC", "CLASSIC", (it, options) => `asFunction((${it.needs}) => ${construct(it)}, ${options})`),
];
const proxy = form(
  "factories, PROXY",
  "PROXY",
  (service, options) => `asFunction((c) => ${construct(service, (need) => `c.${need}`)}, ${options})`,
);

export default {
  name: "awilix",
  package: "awilix",
  // CLASSIC reads the names of parameters, which a minifier changes.
  forms: ({ isMinified }) => (isMinified ? [proxy] : [...classic, proxy]),
};
