// awilix's bridges. Their table is an object, so that the cradle has the types of the spec's roots.
import { readAwilix } from "../../../read/awilix/awilix.js";
import { forms, packages } from "../../../read/awilix/forms.js";
import type { Dialect, Part } from "../dialect.js";
import { linkText, servedText, serveSignature } from "./link.js";

const building = "asClass asFunction build BuildResolver DisposableResolver BuildResolverOptions";

export const awilix: Dialect = {
  packages,
  forms,
  read: readAwilix,
  registers: /^register$/,
  fetches: /^resolve$/,
  tests: /^(has|get)Registration$/,
  creates: /^createContainer$/,
  hasCradle: true,
  firstNewVersion: "13",
  always: "createContainer AwilixContainer Resolver register resolve cradle hasRegistration",
  containerType: "AwilixContainer",
  standIn,
  adapter,
};

function tableTypes(part: Part): { generics: string; parameters: string; result: string; text: string } {
  const { generics, wiring } = serveSignature(part);
  const read = `Read<App${part("#scope", ", Scope")}>`;
  return {
    generics: `Cradle extends object, ${generics}, Table extends Record<string, ${read}>`,
    parameters: `container: AwilixContainer<Cradle>, wiring: ${wiring}, table: Table`,
    result: "AwilixContainer<Cradle & Omit<Roots<Table>, keyof Cradle>>",
    text: "export type Roots<Table> = { [Name in keyof Table]: Table[Name] extends (...given: never[]) => infer T ? T : never };",
  };
}

function standIn(part: Part): string {
  const table = tableTypes(part);
  const cradle = part("#old", "Untyped", "{}");
  const step = (name: string, parameter: string, change: string) =>
    part(
      name,
      `\n  ${name}(${parameter}): BuildResolver<T> {\n    return new BuildResolver(this.make, { ...this.options, ${change} });\n  }`,
    );
  return `
export type Token = string | symbol;

/** awilix leaves these types open, and the app's code may rely on that. */
type Untyped = any;
type Asker = AwilixContainer<Untyped>;

${part("Lifetime SINGLETON SCOPED TRANSIENT", 'export const Lifetime = { SINGLETON: "SINGLETON", SCOPED: "SCOPED", TRANSIENT: "TRANSIENT" } as const;')}
${part("InjectionMode PROXY CLASSIC", 'export const InjectionMode = { PROXY: "PROXY", CLASSIC: "CLASSIC" } as const;')}
${part("LifetimeType", "")}export type LifetimeType = "SINGLETON" | "SCOPED" | "TRANSIENT";
${part("NameAndRegistrationPair", "export type NameAndRegistrationPair<T> = { [Name in keyof T]?: Resolver<T[Name]> };")}
${part("RESOLVER", 'export const RESOLVER = Symbol("resolver");')}
${part("Constructor", "export type Constructor<T> = new (...given: Untyped[]) => T;")}
${part("InferCradleFromContainer", "export type InferCradleFromContainer<T> = T extends AwilixContainer<infer Cradle> ? Cradle : never;")}
${part("InferCradleFromResolvers", "")}export type InferCradleFromResolvers<Given> = { [Name in keyof Given]: NonNullable<Given[Name]> extends Resolver<infer T> ? T : never };

export interface Resolver<T> {
  resolve(container: Asker): T;
  readonly options?: BuildResolverOptions<T>;
}

export interface BuildResolverOptions<T> {
  readonly lifetime?: LifetimeType;
  readonly isLeakSafe?: boolean;
  readonly injector?: (container: Asker) => object;
  dispose?(instance: T): unknown;
}

/** Its functions may be taken off it, as awilix's may. */
export interface AwilixContainer<Cradle extends object = ${cradle}> {
  readonly cradle: Cradle;
  register<Name extends Token, T>(name: Name, resolver: Resolver<T>): AwilixContainer<Cradle & Record<Name, T>>;
  register<Given extends { [Name in keyof Given]?: Resolver<Untyped> }>(resolvers: Given): AwilixContainer<Cradle & InferCradleFromResolvers<Given>>;
  resolve<Name extends keyof Cradle>(name: Name, options?: { allowUnregistered?: boolean }): Cradle[Name];
  resolve<T>(name: Token, options?: { allowUnregistered?: boolean }): T;
  hasRegistration(name: Token): boolean;
  ${part("createScope", "createScope<More extends object = object>(): AwilixContainer<Cradle & More>;")}
  ${part("build", "build<T>(target: ((cradle: Untyped) => T) | (new (cradle: Untyped) => T) | Resolver<T>, options?: BuildResolverOptions<T>): T;")}
  ${part("dispose", "dispose(): Promise<void>;")}
  readonly state: State;
}

export interface State {
  readonly parent: State | undefined;
  readonly resolvers: Map<Token, Resolver<unknown>>;
  readonly instances: Map<Token, [instance: unknown, resolver: Resolver<unknown>]>;
  served?: Served;
  names?: string[];
}

export function createContainer<Cradle extends object = ${cradle}>(_options?: { injectionMode?: string; strict?: boolean }): AwilixContainer<Cradle> {
  return containerUnder(undefined);
}

function containerUnder(parent: State | undefined): Asker {
  const state: State = { parent, resolvers: new Map(), instances: new Map() };
  const family = [state];
  for (let each = parent; each; each = each.parent) family.push(each);
  const top = family[family.length - 1] ?? state;
  const find = (name: Token): Resolver<unknown> | undefined => {
    const [root] = top.served?.entriesOf(name, container) ?? [];
    return family.find(({ resolvers }) => resolvers.has(name))?.resolvers.get(name) ?? (root && { resolve: root.give });
  };
  const names = () => family.reduce<Token[]>((all, each) => [...all, ...Array.from(each.resolvers.keys())], top.names ?? []);
  const container: Asker = {
    state,
    cradle: new Proxy({}, {
      // Promises and loggers look for these on any object.
      get: (_, name) => container.resolve(name, { allowUnregistered: typeof name === "symbol" || /^(then|toJSON|toString|inspect|constructor)$/.test(name) }),
      ownKeys: () => Array.from(new Set(names())),
      getOwnPropertyDescriptor: (_, name) => find(name) && { enumerable: true, configurable: true },
    }),
    register(given: Untyped, resolver?: Resolver<unknown>) {
      const resolvers = resolver ? { [given]: resolver } : given;
      for (const name of Reflect.ownKeys(resolvers)) {
        state.resolvers.set(name, resolvers[name]);
        ${part("#wired", "top.served?.noteChange(name);")}
      }
      return container;
    },
    resolve(name: Token, options?: { allowUnregistered?: boolean }): Untyped {
      const resolver = find(name);
      if (!resolver) return options?.allowUnregistered ? undefined : missing(name);
      const lifetime = resolver.options?.lifetime ?? "TRANSIENT";
      if (lifetime === "TRANSIENT") return resolver.resolve(container);
      const { instances } = lifetime === "SINGLETON" ? top : state;
      const kept = instances.get(name) ?? [resolver.resolve(container), resolver];
      instances.set(name, kept);
      return kept[0];
    },
    hasRegistration: (name) => find(name) !== undefined,
    ${part("createScope", "createScope: () => containerUnder(state),")}
    ${part(
      "build",
      `build(target: Untyped, options): Untyped {
      if (typeof target !== "function") return target.resolve(container);
      const make = (cradle: unknown) => (/^class\\b/.test(String(target)) ? new target(cradle) : target(cradle));
      return new BuildResolver(make, options).resolve(container);
    },`,
    )}
    ${part(
      "dispose",
      `async dispose() {
      const kept = Array.from(state.instances.values());
      state.instances.clear();
      await Promise.all([top.served?.dispose(container), ...kept.map(([instance, { options }]) => options?.dispose?.(instance))]);
      top.served?.forget(container);
    },`,
    )}
  };
  return container;
}
${part("asValue", "\nexport function asValue<T>(value: T): Resolver<T> {\n  return { resolve: () => value };\n}")}
${part("aliasTo", "\nexport function aliasTo<T>(name: Token): Resolver<T> {\n  return { resolve: (container) => container.resolve<T>(name) };\n}")}
${part(
  "asFunction",
  `
export function asFunction<T>(make: (...given: Untyped[]) => T, options?: BuildResolverOptions<T>): BuildResolver<T> {
  return new BuildResolver(make, ${part("RESOLVER", "{ ...options, ...Reflect.get(make, RESOLVER) }", "options")});
}`,
)}
${part(
  "asClass",
  `
export function asClass<T = object>(target: new (...given: Untyped[]) => T, options?: BuildResolverOptions<T>): BuildResolver<T> {
  return new BuildResolver((cradle) => new target(cradle), ${part("RESOLVER", "{ ...options, ...Reflect.get(target, RESOLVER) }", "options")});
}`,
)}
${part("DisposableResolver", "\nexport type DisposableResolver<T> = BuildResolver<T>;")}
${part(
  building,
  `
export class BuildResolver<T> implements Resolver<T> {
  readonly options: BuildResolverOptions<T>;
  private readonly make: (cradle: unknown) => T;

  constructor(make: (cradle: unknown) => T, options: BuildResolverOptions<T> = {}) {
    this.make = make;
    this.options = options;
  }

  resolve(container: Asker): T {
    const locals = this.options.injector?.(container);
    const get = (own: object, name: Token) => Reflect.get(name in own ? own : container.cradle, name);
    return this.make(locals ? new Proxy(locals, { get }) : container.cradle);
  }
  ${step("singleton", "", 'lifetime: "SINGLETON"')}
  ${step("scoped", "", 'lifetime: "SCOPED"')}
  ${step("transient", "", 'lifetime: "TRANSIENT"')}
  ${step("setLifetime", "lifetime: LifetimeType", "lifetime")}
  ${step("inject", "injector: (container: Asker) => object", "injector")}
  ${step("disposer", "dispose: (instance: T) => unknown", "dispose")}
  ${part("proxy", "\n  proxy(): this {\n    return this;\n  }")}
}`,
)}

${table.text}

/** \`wired\` are the names that the spec also hands to other providers. */
export function serve<${table.generics}>(${table.parameters}${part("#wired", ", wired: readonly string[]")}): ${table.result} {
  const { state } = container;
  state.names = Object.keys(table);
  const roots = Object.entries(table).map(([name, read]) => [name, read${part("#wired", ', wired.includes(name) ? "wired" : undefined')}] as const);
  state.served = state.served ?? served(container, wiring, () => roots);
  return container as Asker;
}
${linkText(part, { get: "asker.resolve<Untyped>(token)", find: "asker.resolve<Untyped>(token, { allowUnregistered: true })" })}
${servedText(part)}`;
}

function adapter(part: Part, library: string): string {
  const table = tableTypes(part);
  return `
import type { AwilixContainer } from "${library}";

export type { AwilixContainer };
export type Token = string | symbol;
type Asker = AwilixContainer<object>;

const connected = new WeakSet<object>();

${table.text}

export function serve<${table.generics}>(${table.parameters}): ${table.result} {
  if (connected.has(container)) return container as never;
  connected.add(container);
  const linked = link(container as never, wiring);
  // di-gen has checked the lifetimes behind these resolvers.
  for (const [name, read] of Object.entries(table))
    container.register(name, { isLeakSafe: true, resolve: (asker: unknown) => linked.ask(asker as Asker, read) } as never);
  return container as never;
}
${linkText(part, { get: "asker.resolve(token) as never", find: "asker.resolve(token, { allowUnregistered: true }) as never" })}`;
}
