import { construct, containerModule, each, mainModule, quoted, requestModule } from "./source.js";

const scopes = { singleton: ".inSingletonScope()", transient: ".inTransientScope()", scoped: ".inRequestScope()" };

const styles = {
  classes: {
    // What @injectable() and @inject() compile to.
    head: (graph) =>
      `import { Container, inject, injectable } from "inversify";\n` +
      each(graph, ({ type, needs }) => {
        const parameters = needs.map((need, index) => `inject("${need}")(${type}, undefined, ${index});`);
        return `${parameters.join(" ")} injectable()(${type});`;
      }),
    target: ({ type }) => `to(${type})`,
  },
  factories: {
    head: () => `import { Container } from "inversify";`,
    target: (service) => `toResolvedValue((${service.needs}) => ${construct(service)}, [${quoted(service.needs)}])`,
  },
};

function write(row, { head, target }, jitless) {
  const { graph, disposedBy } = row;
  const key = `"${graph.at(-1).name}"`;
  const bind = (service, scope = scopes[service.lifetime]) => `c.bind("${service.name}").${target(service)}${scope}`;
  const create = (services) =>
    `const c = new Container({ jitless: ${jitless} });\n${each(services, (service) => `${bind(service)};`)}`;
  if (disposedBy !== "container") {
    // Its request scope lasts for one `get`, which is enough when nothing has to be disposed.
    return {
      "container.ts": containerModule(graph, head(graph), `${create(graph)}\nreturn c;`),
      "main.ts": disposedBy
        ? requestModule(row, { open: "app", read: `scope.get(${key})` })
        : mainModule(`return app.get(${key});`),
    };
  }
  // Only singletons are deactivated, so a scope that disposes is a child container. The less it binds, the faster.
  const disposed = graph.filter(({ isDisposable }) => isDisposable);
  const others = graph.filter((service) => !disposed.includes(service));
  const open = `const parent = c;
return () => {
const c = new Container({ parent, jitless: ${jitless} });
${each(disposed, (service) => `${bind(service, scopes.singleton)}.onDeactivation((it) => it.dispose());`)}
return c;
};`;
  return {
    "container.ts": containerModule(graph, head(graph), `${create(others)}\n${open}`),
    "main.ts": requestModule(row, { open: "app()", read: `scope.get(${key})`, close: "scope.unbindAll()" }),
  };
}

export default {
  name: "inversify",
  package: "inversify",
  forms: () =>
    Object.entries(styles).flatMap(([name, style]) =>
      [false, true].map((jitless) => ({
        name: `${name}, ${jitless ? "jitless" : "JIT"}`,
        write: (row) => write(row, style, jitless),
      })),
    ),
};
