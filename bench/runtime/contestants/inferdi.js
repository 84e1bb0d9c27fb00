import { construct, containerModule, each, mainModule, quoted, requestModule } from "./source.js";

const form = (name, register) => ({
  name: `${name}, strict off`,
  write(row) {
    const key = `"${row.graph.at(-1).name}"`;
    const line = (service) =>
      `c.${register(service)}${service.lifetime === "singleton" ? "" : `, "${service.lifetime}"`});`;
    const request = { open: "app.createScope()", read: `scope.get(${key})`, close: "scope[Symbol.dispose]()" };
    return {
      "container.ts": containerModule(
        row.graph,
        `import { Container } from "@inferdi/inferdi";`,
        `const c = new Container({ strict: false });\n${each(row.graph, line)}\nreturn c;`,
      ),
      "main.ts": row.disposedBy ? requestModule(row, request) : mainModule(`return app.get(${key});`),
    };
  },
});

export default {
  name: "inferdi",
  package: "@inferdi/inferdi",
  forms: () => [
    form("classes", ({ name, type, needs }) => `registerClass("${name}", ${type}, [${quoted(needs)}]`),
    form("factories", (it) => `registerFactory("${it.name}", (c) => ${construct(it, (need) => `c.get("${need}")`)}`),
  ],
};
