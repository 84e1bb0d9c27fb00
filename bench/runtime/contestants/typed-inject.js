import { construct, containerModule, each, isScoped, mainModule, quoted, requestModule, unscoped } from "./source.js";

const form = (name, declare, method, provider) => ({
  name,
  write(row) {
    const { graph } = row;
    const key = `"${graph.at(-1).name}"`;
    const provide = (service) => {
      const scope = service.lifetime === "transient" ? ", Scope.Transient" : "";
      return `c = c.${method}("${service.name}", ${provider(service)}${scope});`;
    };
    const head = `import { createInjector, Scope } from "typed-inject";\n${each(graph, declare)}`;
    const create = `let c = createInjector();\n${each(unscoped(graph), provide)}`;
    if (!row.disposedBy) {
      return {
        "container.ts": containerModule(graph, head, `${create}\nreturn c;`),
        "main.ts": mainModule(`return app.resolve(${key});`),
      };
    }
    // A scope is a child injector, and the scoped services are its singletons.
    const scoped = each(graph.filter(isScoped), provide);
    const members = `open: () => c.createChildInjector(), fill(c) {\n${scoped}\nreturn c;\n}`;
    return {
      "container.ts": containerModule(graph, head, `${create}\nreturn { ${members} };`),
      "main.ts": requestModule(row, {
        open: "app.open()",
        read: `app.fill(scope).resolve(${key})`,
        close: "scope.dispose()",
        isAsync: true,
      }),
    };
  },
});

const tokens = (target, { needs }) => (needs.length > 0 ? `${target}.inject = [${quoted(needs)}];` : "");
const factory = ({ type }) => `make${type}`;
const declareFactory = (it) => `const ${factory(it)} = (${it.needs}) => ${construct(it)}; ${tokens(factory(it), it)}`;
const declareClass = (service) => tokens(service.type, service);

export default {
  name: "typed-inject",
  package: "typed-inject",
  forms: () => [
    form("classes", declareClass, "provideClass", ({ type }) => type),
    form("factories", declareFactory, "provideFactory", factory),
  ],
};
