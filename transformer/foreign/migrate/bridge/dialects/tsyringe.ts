// tsyringe's bridges.
import { forms, packages } from "../../../read/tsyringe/forms.js";
import { readTsyringe } from "../../../read/tsyringe/tsyringe.js";
import type { Dialect, Part } from "../dialect.js";
import { anyToken, instanceText, linkText, servedText, serveSignature } from "./link.js";

const registering = "register registerSingleton registerType registerInstance";

export const tsyringe: Dialect = {
  packages,
  forms,
  read: readTsyringe,
  registers: /^(un)?register(Singleton|Type|Instance)?$/,
  fetches: /^resolve(All)?$/,
  tests: /^isRegistered$/,
  firstNewVersion: "0",
  always: "container DependencyContainer resolve",
  containerType: "DependencyContainer",
  standIn,
  adapter,
};

const standInFor = `
/** An object that fetches the real one when it is first used. */
function standInFor(fetch: () => unknown): unknown {
  let real: object | undefined;
  const target = (): object => (real = real ?? Object(fetch()));
  return new Proxy({}, {
    get: (_, key) => Reflect.get(target(), key),
    set: (_, key, value) => Reflect.set(target(), key, value),
    has: (_, key) => Reflect.has(target(), key),
    getPrototypeOf: () => Reflect.getPrototypeOf(target()),
  });
}`;

const reads = {
  get: "asker.resolve(token) as never",
  find: '(typeof token === "function" || asker.isRegistered(token, true) ? asker.resolve(token) : undefined) as never',
  getAll: "(asker.isRegistered(token, true) ? asker.resolveAll(token) : []) as never",
  delayed: "(((from) => standInFor(() => from.resolve(token)))(asker)) as never",
};

function standIn(part: Part): string {
  const { generics, wiring, root } = serveSignature(part);
  return `
${anyToken}

${part("InjectionToken", "export type InjectionToken<T = unknown> = Token<T>;")}
${part("FactoryFunction", "export type FactoryFunction<T> = (container: DependencyContainer) => T;")}

type Asker = DependencyContainer;
${part(
  registering,
  `type Class<T> = new (...given: never[]) => T;

export type Provider<T = unknown> =
  | { readonly useValue: T }
  | { readonly useFactory: (container: DependencyContainer) => T }
  | { readonly useToken: Token<T> }
  | { readonly useClass: Class<T> };`,
)}
${part(
  `${registering} Lifecycle Transient Singleton ContainerScoped`,
  `
export const Lifecycle = { Transient: 0, Singleton: 1, ContainerScoped: 3 } as const;
export type Lifecycle = (typeof Lifecycle)[keyof typeof Lifecycle];`,
)}
${part("Provider useValue useClass useFactory useToken lifecycle", "")}

export class DependencyContainer {
  own: Served | undefined;
  private readonly parent: DependencyContainer | undefined;
  private readonly entries = new Map<Token, Entry[]>();
  ${part(registering, "private readonly instances = new Map<unknown, unknown>();")}

  constructor(parent?: DependencyContainer) {
    this.parent = parent;
  }

  get served(): Served | undefined {
    return this.own ?? this.parent?.served;
  }

  resolve<T>(token: Token<T>): T {
    const entry = this.entriesOf(token).pop();
    return (entry ? entry.give(this) : instanceOf(token, this)) as T;
  }
  ${part(
    "#getAll resolveAll",
    `
  resolveAll<T>(token: Token<T>): T[] {
    const entries = this.entriesOf(token);
    return entries.length > 0 ? entries.map((entry) => entry.give(this) as T) : [this.resolve(token)];
  }`,
  )}
  ${part(
    "#find #getAll isRegistered",
    `
  isRegistered(token: Token, asksAncestors = false): boolean {
    return this.entries.has(token) || ((asksAncestors || !this.parent) && this.entriesOf(token).length > 0);
  }`,
  )}
  ${part(
    registering,
    `
  register<T>(token: Token<T>, given: Provider<T> | Class<T>, options?: { lifecycle: Lifecycle }): this {
    const provider = typeof given === "function" ? { useClass: given } : given;
    const make = (asker: DependencyContainer): unknown => {
      if ("useValue" in provider) return provider.useValue;
      if ("useFactory" in provider) return provider.useFactory(asker);
      return "useToken" in provider ? asker.resolve(provider.useToken) : instanceOf(provider.useClass, asker);
    };
    const give = (asker: DependencyContainer): unknown => {
      if (!options?.lifecycle) return make(asker);
      const { instances } = options.lifecycle === Lifecycle.Singleton ? this : asker;
      if (!instances.has(make)) instances.set(make, make(asker));
      return instances.get(make);
    };
    this.entries.set(token, [...(this.entries.get(token) ?? []), { give${part("clearInstances", ', isValue: "useValue" in provider')} }]);
    ${part("#wired", "this.served?.noteChange(token);")}
    return this;
  }`,
  )}
  ${part(
    "registerInstance",
    `
  registerInstance<T>(token: Token<T>, instance: T): this {
    return this.register(token, { useValue: instance });
  }`,
  )}
  ${part(
    "registerSingleton",
    `
  registerSingleton<T>(token: Token<T>, target: Token<T> = token): this {
    const provider = typeof target === "function" ? { useClass: target as Class<T> } : { useToken: target };
    return this.register(token, provider, { lifecycle: Lifecycle.Singleton });
  }`,
  )}
  ${part(
    "registerType",
    `
  registerType<T>(token: Token<T>, target: Token<T>): this {
    return this.register(token, typeof target === "function" ? { useClass: target as Class<T> } : { useToken: target });
  }`,
  )}
  ${part("createChildContainer", "\n  createChildContainer(): DependencyContainer {\n    return new DependencyContainer(this);\n  }")}
  ${part(
    "clearInstances",
    `
  clearInstances(): void {
    this.entries.forEach((entries, token) => this.entries.set(token, entries.filter(({ isValue }) => !isValue)));
    ${part(registering, "this.instances.clear();")}
    this.served?.forget(this);
  }`,
  )}
  ${part(
    "reset",
    `
  /** The spec's roots stay, with new instances. */
  reset(): void {
    this.entries.clear();
    ${part(registering, "this.instances.clear();")}
    this.served?.forget(this);
  }`,
  )}
  ${part(
    "dispose",
    `
  async dispose(): Promise<void> {
    await this.served?.dispose(this);
    this.served?.forget(this);
  }`,
  )}

  /** What has been registered comes after the spec's roots, and so wins. */
  private entriesOf(token: Token, asker: DependencyContainer = this): Entry[] {
    const entries = [...(this.own?.entriesOf(token, asker) ?? []), ...(this.entries.get(token) ?? [])];
    return entries.length === 0 && this.parent ? this.parent.entriesOf(token, asker) : entries;
  }
}

export const container = new DependencyContainer();
${part(
  "instanceCachingFactory",
  `
export function instanceCachingFactory<T>(make: (from: DependencyContainer) => T): (from: DependencyContainer) => T {
  let kept: [T] | undefined;
  return (from) => (kept = kept ?? [make(from)])[0];
}`,
)}
${part(
  "instancePerContainerCachingFactory",
  `
export function instancePerContainerCachingFactory<T>(make: (from: DependencyContainer) => T): (from: DependencyContainer) => T {
  const kept = new WeakMap<DependencyContainer, [T]>();
  return (from) => {
    const instance = kept.get(from) ?? [make(from)];
    kept.set(from, instance);
    return instance[0];
  };
}`,
)}

export function serve<${generics}>(wiring: ${wiring}, table: () => readonly ${root}[]): void {
  container.own = container.own ?? served(container, wiring, table);
}
${linkText(part, reads)}
${servedText(part)}
${instanceText(part)}
${part("#delayed", standInFor)}`;
}

function adapter(part: Part, library: string): string {
  const { generics, wiring, root } = serveSignature(part);
  const clearing = "clearInstances reset";
  return `
import { container, type DependencyContainer, type InjectionToken } from "${library}";

export type Token = InjectionToken<unknown>;
type Asker = DependencyContainer;

/** A singleton of the old container, which is new whenever that has dropped its instances. */
class Connection {
  ${part(clearing, "isNew = true;")}
}

export function serve<${generics}>(wiring: ${wiring}, table: () => readonly ${root}[]): void {
  if (container.isRegistered(Connection)) return;
  container.registerSingleton(Connection);
  const linked = link(container, wiring);
  for (const [token, read] of table()) {
    const useFactory = (asker: Asker): unknown => {
      ${part(
        clearing,
        `const connection = container.resolve(Connection);
      if (connection.isNew) linked.forget(container);
      connection.isNew = false;`,
      )}
      return linked.ask(asker, read);
    };
    container.register(token, { useFactory });
  }
}
${linkText(part, reads)}
${part("#delayed", standInFor)}`;
}
