// What di-gen builds for one Nest application.
import type { InjectionToken } from "@nestjs/common";
import type { ModuleRef } from "@nestjs/core";
import { DIError } from "../../../errors.js";
import type { GraphProvider } from "../../../graph.js";
import type { Handle } from "../../../owners/handles.js";
import { type Class, nameOf } from "../internals.js";
import type { Listed, ListedClasses } from "./listed-classes.js";
import { isPerRequest, isUnbuilt, modulesOf } from "./stand-ins.js";

export class Application {
  /** The singletons that no module lists. Nest keeps those that one does. */
  private readonly shared = new Map<GraphProvider, unknown>();
  /** Those that have something to release. */
  private readonly containers = new Set<Handle>();

  constructor(private readonly classes: ListedClasses) {}

  /**
   * `given` is what Nest has for the class's asks. One token may give each module something else, and two modules that
   * list a class get one each. So each instance is built by a container of its own, which builds nothing else that is listed.
   */
  build(type: Class, { provider: own, asks }: Listed, given: readonly unknown[], moduleRef: ModuleRef): unknown {
    const values = new Map(asks.map(({ provider }, index) => [provider, given[index]]));
    const inputs = Object.fromEntries(
      [...values].flatMap(([{ kind, named }, value]) => (kind === "input" ? [[named, value]] : [])),
    ) as object;
    let state: "waiting" | "building" | "built" = "waiting";
    const container: Handle = this.classes.open(inputs, (provider, construct) => {
      const build = () => {
        const instance = construct();
        if (provider.disposable) this.containers.add(container);
        return instance;
      };
      if (provider === own && state === "waiting") return ((state = "building"), build());
      const isTransient = provider.lifetime === "transient";
      if (values.has(provider) && (state !== "built" || !isTransient)) return values.get(provider);
      if (isTransient) return build();
      const token = this.classes.tokenOf(provider);
      if (token !== undefined) return fetched(token, moduleRef);
      if (!this.shared.has(provider)) {
        if (provider.needs.length > 0 && isPerRequest(type, moduleRef)) throw new DIError(captive(type, provider));
        this.shared.set(provider, build());
      }
      return this.shared.get(provider);
    });
    const instance: unknown = container.resolve(type);
    state = "built";
    return instance;
  }

  async dispose(): Promise<void> {
    const failures: unknown[] = [];
    const containers = [...this.containers].reverse();
    this.containers.clear();
    for (const container of containers) {
      try {
        await container.dispose();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length === 1) throw failures[0];
    if (failures.length > 1) throw new AggregateError(failures, `${failures.length} disposers failed`);
  }
}

function captive(type: Class, { name }: GraphProvider): string {
  return (
    `Nest builds ${type.name} for each request, so the singleton ${name} might keep something of one. ` +
    `Make ${name} transient, or list it in a module with wired().`
  );
}

/** What a thunk gives. Until Nest has built a provider, `get` would give an empty object of its class. */
function fetched(token: InjectionToken, moduleRef: ModuleRef): unknown {
  const { own, all } = modulesOf(moduleRef);
  const wrapper = [own, ...own.imports, ...all].map((module) => module.providers.get(token)).find(Boolean);
  if (!wrapper) throw new DIError(`No module of this application lists ${nameOf(token)}.`);
  if (isUnbuilt(wrapper))
    throw new DIError(`${nameOf(token)} was asked for before Nest built it. Call the thunk after construction.`);
  return wrapper.instance;
}
