import assert from "node:assert/strict";

/** Throws unless the roots, from separate calls of `work`, are wired as the graph says and share what it says. */
export function checkWiring(graph, roots, { hasClassNames }) {
  const services = new Map(graph.map((service) => [service.name, service]));
  const nameOfInstance = new Map();
  const nameOfClass = new Map();
  const singletons = new Map();
  for (const root of roots) {
    const shared = { singleton: singletons, scoped: new Map() };
    const pending = [[graph.at(-1).name, root]];
    for (const [name, instance] of pending) {
      const { type, lifetime, needs, isDisposable } = services.get(name);
      const instances = shared[lifetime];
      if (instances?.has(name)) {
        assert.ok(instance === instances.get(name), `${name} is ${lifetime}, but was built twice`);
        continue;
      }
      assert.ok(instance instanceof Object, `${name} is missing`);
      assert.ok(!nameOfInstance.has(instance), `${name} is ${lifetime}, but an instance was used again`);
      assert.equal(nameOfClass.get(instance.constructor) ?? name, name, `${name} has another service's class`);
      // A bundler may put an underscore before the name of a class.
      if (hasClassNames) assert.equal(instance.constructor.name.replace(/^_/, ""), type);
      if (isDisposable) assert.equal(instance.disposals, 1, `${name} was disposed ${instance.disposals} times`);
      instances?.set(name, instance);
      nameOfInstance.set(instance, name);
      nameOfClass.set(instance.constructor, name);
      pending.push(...needs.map((need) => [need, instance[need]]));
    }
  }
}
