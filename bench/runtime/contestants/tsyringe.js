import { typeOf } from "../../support/graphs.js";
import { construct, containerModule, each, mainModule, requestModule } from "./source.js";

const lifecycles = { singleton: "Singleton", transient: "Transient", scoped: "ContainerScoped" };
const caches = { singleton: "instanceCachingFactory", transient: "", scoped: "instancePerContainerCachingFactory" };
const head = `import "reflect-metadata";
import { container, injectable, instanceCachingFactory, instancePerContainerCachingFactory, Lifecycle } from "tsyringe";`;

/** The first two calls are what @injectable() compiles to. */
function asClass({ type, needs, lifetime }) {
  return `Reflect.defineMetadata("design:paramtypes", [${needs.map(typeOf)}], ${type}); injectable()(${type});
container.register(${type}, { useClass: ${type} }, { lifecycle: Lifecycle.${lifecycles[lifetime]} });`;
}

function asFactory(service) {
  const factory = `(c) => ${construct(service, (need) => `c.resolve(${typeOf(need)})`)}`;
  return `container.register(${service.type}, { useFactory: ${caches[service.lifetime]}(${factory}) });`;
}

/** It disposes only what it constructs itself. */
const asFactoryUnlessDisposed = (service, row) =>
  service.isDisposable && row.disposedBy === "container" ? asClass(service) : asFactory(service);

const form = (name, register) => ({
  name,
  write(row) {
    const { type } = row.graph.at(-1);
    const request = { open: "app.createChildContainer()", read: `scope.resolve(${type})`, close: "scope.dispose()" };
    const main = row.disposedBy
      ? requestModule(row, { ...request, isAsync: true })
      : mainModule(`return app.resolve(${type});`);
    const registrations = each(row.graph, (service) => register(service, row));
    return {
      "container.ts": containerModule(row.graph, head, `${registrations}\nreturn container;`),
      "main.ts": `import { ${type} } from "./services.js";\n${main}`,
    };
  },
});

export default {
  name: "tsyringe",
  package: "tsyringe",
  forms: () => [form("classes", asClass), form("factories", asFactoryUnlessDisposed)],
};
