// Inversify's bridges.
import { forms, packages } from "../../../read/inversify/forms.js";
import { readInversify } from "../../../read/inversify/inversify.js";
import type { Dialect, Part } from "../dialect.js";
import { anyToken, instanceText, linkText, servedText, serveSignature } from "./link.js";

const binding = "bind rebind rebindSync rebindAsync ContainerModule AsyncContainerModule";
const removing = "unbind unbindSync unbindAsync rebind rebindSync rebindAsync ContainerModule AsyncContainerModule";

export const inversify: Dialect = {
  packages,
  forms,
  read: readInversify,
  registers: /^(bind|rebind|unbind)(Sync|Async)?$/,
  fetches: /^((try)?[gG]et(All)?(Named|Tagged)?(Async)?|resolve|toService|toAutoFactory)$/,
  tests: /^is(Current)?Bound/,
  creates: /^Container$/,
  firstNewVersion: "7",
  always: "Container get parent",
  containerType: "Container",
  standIn,
  adapter,
};

/** A method under each of its names. */
function withKin(part: Part, name: string, method: (name: string, isAsync: boolean) => string): string {
  return [
    part(name, method(name, false)),
    part(`${name}Sync`, method(`${name}Sync`, false)),
    part(`${name}Async`, method(`${name}Async`, true)),
  ].join("\n");
}

function standIn(part: Part): string {
  const { generics, wiring, root } = serveSignature(part);
  const named = part("#name", ", { name }");
  const method = (head: string, result: string, body: string) => (name: string, isAsync: boolean) =>
    `\n  ${isAsync ? "async " : ""}${name}${head}: ${isAsync ? `Promise<${result}>` : result} {\n    ${body}\n  }`;
  return `
${anyToken}

${part("ServiceIdentifier", "export type ServiceIdentifier<T = unknown> = Token<T>;")}
${part("Newable", "export type Newable<T = unknown, Given extends unknown[] = never[]> = new (...given: Given) => T;")}
${part("Factory", "export type Factory<T, Given extends unknown[] = never[]> = (...given: Given) => T | Promise<T>;")}
${part("ResolutionContext", "export type ResolutionContext = Container;")}
${part("ContainerModuleLoadOptions", "export type ContainerModuleLoadOptions = Calls;")}
${part("Bind", 'export type Bind = Container["bind"];')}
${part("BindingScopeEnum bindingScopeValues Singleton Transient", "")}
${part("BindingScopeEnum", 'export const BindingScopeEnum = { Singleton: "Singleton", Transient: "Transient" } as const;')}
${part("bindingScopeValues", 'export const bindingScopeValues = { Singleton: "Singleton", Transient: "Transient" } as const;')}
${part(
  "interfaces",
  `
export declare namespace interfaces {
  export type Container = Asker;
  ${part("Context", "export type Context = Asker;")}
  ${part("ServiceIdentifier", "export type ServiceIdentifier<T = unknown> = Token<T>;")}
  ${part("Newable", "export type Newable<T> = new (...given: never[]) => T;")}
  ${part("Factory", "export type Factory<T, Given extends unknown[] = never[]> = (...given: Given) => T;")}
  ${part("Provider", "export type Provider<T> = (...given: never[]) => Promise<T>;")}
  ${part("Bind", 'export type Bind = Asker["bind"];')}
  ${part("Unbind", 'export type Unbind = Calls["unbind"];')}
  ${part("IsBound", 'export type IsBound = Calls["isBound"];')}
  ${part("Rebind", 'export type Rebind = Calls["rebind"];')}
}`,
)}

type Asker = Container;

interface Options {
  readonly parent?: Container | undefined;
  readonly defaultScope?: "Singleton" | "Transient";
  readonly autobind?: boolean;
  readonly autoBindInjectable?: boolean;
  readonly skipBaseClassChecks?: boolean;
}

interface Wish {
  readonly name?: unknown;
  readonly optional?: boolean;
}

export class Container {
  readonly options: Options;
  parent: Container | null;
  own: Served | undefined;
  private entries = new Map<Token, Entry[]>();
  /** The tokens whose roots no longer count. */
  private unbound = new Set<Token>();
  ${part("snapshot restore", "private readonly snapshots: (() => void)[] = [];")}

  constructor(options: Options = {}) {
    this.options = options;
    this.parent = options.parent ?? null;
  }

  get served(): Served | undefined {
    return this.own ?? this.parent?.served;
  }
  ${part("container", "\n  get container(): Container {\n    return this;\n  }")}

  ${part("#find", "get<T>(token: Token<T>, wish: Wish & { optional: true }): T | undefined;\n  get<T>(token: Token<T>, wish?: Wish): T;")}
  get<T>(token: Token<T>, wish: Wish = {}): T {
    const [entry, other] = this.entriesOf(token, this).filter(({ name }) => name === undefined || name === wish.name);
    if (other) throw new Error(labelOf(token) + " has several bindings, and only one is asked for.");
    if (entry ?? wish.optional) return entry?.give(this) as T;
    return (this.options.autobind ?? this.options.autoBindInjectable ? this.unregistered(token) : missing(token)) as T;
  }
  ${part("getAsync", method("<T>(token: Token<T>, wish?: Wish)", "T", "return this.get(token, wish);")("getAsync", true))}
  ${part("getNamed", method("<T>(token: Token<T>, name: unknown)", "T", "return this.get(token, { name });")("getNamed", false))}
  ${part(
    "#getAll getAll getAllAsync getAllNamed",
    `
  getAll<T>(token: Token<T>, wish: Wish = {}): T[] {
    const fits = ({ name }: Entry) => wish.name === undefined || name === undefined || name === wish.name;
    const entries = this.entriesOf(token, this).filter(fits);
    ${part("#old", "if (entries.length === 0 && !wish.optional) missing(token);")}
    return entries.map((entry) => entry.give(this) as T);
  }`,
  )}
  ${part("getAllAsync", method("<T>(token: Token<T>, wish?: Wish)", "T[]", "return this.getAll(token, wish);")("getAllAsync", true))}
  ${part("getAllNamed", method("<T>(token: Token<T>, name: unknown)", "T[]", "return this.getAll(token, { name });")("getAllNamed", false))}
  ${part(
    "isBound ContainerModule AsyncContainerModule",
    `
  isBound(token: Token, wish: Wish = {}): boolean {
    return this.entriesOf(token, this).some(({ name }) => wish.name === undefined || name === wish.name);
  }`,
  )}
  ${part(
    binding,
    `
  bind<T = unknown>(token: Token<T>): Binding<T> {
    const binding = new Binding<T>(token, this.options.defaultScope === "Singleton");
    this.entries.set(token, [...(this.entries.get(token) ?? []), binding]);
    ${part("#wired", "this.served?.noteChange(token);")}
    return binding;
  }`,
  )}
  ${withKin(part, "rebind", method("<T = unknown>(token: Token<T>)", "Binding<T>", "this.remove(token);\n    return this.bind(token);"))}
  ${withKin(part, "unbind", method("(token: Token)", "void", "this.remove(token);"))}
  ${withKin(part, "unbindAll", method("()", "void", "this.entries.clear();\n    this.unbound.clear();\n    this.own?.forget(this);"))}
  ${withKin(part, "load", (name, isAsync) =>
    isAsync || (name === "load" && part("#old", "old") === "")
      ? method(
          "(...modules: ContainerModule[])",
          "void",
          "for (const module of modules) {\n      const loading = this.run(module);\n      if (loading) await loading;\n    }",
        )(name, true)
      : method(
          "(...modules: ContainerModule[])",
          "void",
          "for (const module of modules) this.run(module);",
        )(name, false),
  )}
  ${part("createChild", method("(options: Options = this.options)", "Container", "return new Container({ ...options, parent: this });")("createChild", false))}
  ${part(
    "snapshot restore",
    `
  /** The spec's singletons can be put back only as a whole, so they stay if any was built before. */
  snapshot(): void {
    const [entries, unbound, wasUsed] = [new Map(this.entries), new Set(this.unbound), this.own?.isUsed()];
    const unbuilt: Entry[] = [];
    entries.forEach((own) => unbuilt.push(...own.filter(({ kept }) => !kept)));
    this.snapshots.push(() => {
      [this.entries, this.unbound] = [entries, unbound];
      for (const entry of unbuilt) entry.kept = undefined;
      if (!wasUsed) this.own?.forget(this);
    });
  }

  restore(): void {
    const putBack = this.snapshots.pop();
    if (!putBack) throw new Error("There is no snapshot to restore.");
    putBack();
  }`,
  )}
  ${part(removing, `\n  private remove(token: Token): void {\n    this.entries.delete(token);\n    this.unbound.add(token);\n  }`)}
  ${part(
    "load loadSync loadAsync",
    `
  private run(module: ContainerModule): unknown {
    const calls: Calls = {
      bind: (token) => this.bind(token),
      unbind: (token) => this.remove(token),
      isBound: (token) => this.isBound(token),
      rebind: (token) => (this.remove(token), this.bind(token)),
    };
    return module.register(${part("#old", "calls.bind, calls.unbind, calls.isBound, calls.rebind", "calls")});
  }`,
  )}

  private entriesOf(token: Token, asker: Container): Entry[] {
    const roots = (!this.unbound.has(token) && this.own?.entriesOf(token, asker)) || [];
    const entries = [...roots, ...(this.entries.get(token) ?? [])];
    return entries.length === 0 && this.parent ? this.parent.entriesOf(token, asker) : entries;
  }

  private unregistered(token: Token): unknown {
    const instance = instanceOf(token, this);
    if (this.options.defaultScope === "Singleton") this.entries.set(token, [{ give: () => instance }]);
    return instance;
  }
}
${part(
  binding,
  `
export class Binding<T> {
  name: unknown;
  kept: [unknown] | undefined;
  private readonly token: Token<T>;
  private isShared: boolean;
  private make: (asker: Container) => unknown = () => missing(this.token);

  constructor(token: Token<T>, isShared: boolean) {
    this.token = token;
    this.isShared = isShared;
  }

  give(asker: Container): unknown {
    if (!this.isShared) return this.make(asker);
    return (this.kept = this.kept ?? [this.make(asker)])[0];
  }
  ${part("toConstantValue", method("(value: T)", "this", "return this.by(() => value);")("toConstantValue", false))}
  ${part("toConstructor", method("(value: unknown)", "this", "return this.by(() => value);")("toConstructor", false))}
  ${part("toFunction", method("(value: T)", "this", "return this.by(() => value);")("toFunction", false))}
  ${part("toDynamicValue", method("(make: (context: Container) => T | Promise<T>)", "this", "return this.by(make);")("toDynamicValue", false))}
  ${part("toFactory", method("<_Made = unknown, _Given = unknown>(make: (context: Container) => unknown)", "this", "return this.by(make, true);")("toFactory", false))}
  ${part("toProvider", method("<_Made = unknown>(make: (context: Container) => unknown)", "this", "return this.by(make, true);")("toProvider", false))}
  ${part("toAutoFactory", method("<Made>(other: Token<Made>)", "this", "return this.by((asker) => () => asker.get(other), true);")("toAutoFactory", false))}
  ${part("toService", method("(other: Token<T>)", "this", "return this.by((asker) => asker.get(other), false);")("toService", false))}
  ${part("to", method("(target: new (...given: never[]) => T)", "this", "return this.by((asker) => instanceOf(target, asker));")("to", false))}
  ${part("toSelf", method("()", "this", "return this.by((asker) => instanceOf(this.token, asker));")("toSelf", false))}
  ${part("inSingletonScope", method("()", "this", "return this.by(this.make, true);")("inSingletonScope", false))}
  ${part("inTransientScope", method("()", "this", "return this.by(this.make, false);")("inTransientScope", false))}
  ${["whenNamed", "whenTargetNamed"].map((name) => part(name, method("(name: unknown)", "this", "this.name = name;\n    return this;")(name, false))).join("\n")}

  protected by(make: (asker: Container) => unknown, isShared = this.isShared): this {
    this.make = make;
    this.isShared = isShared;
    return this;
  }
}`,
)}
${part(
  "ContainerModule AsyncContainerModule",
  `
export interface Calls {
  readonly bind: Container["bind"];
  readonly unbind: (token: Token) => void;
  readonly isBound: (token: Token) => boolean;
  readonly rebind: Container["bind"];
}

type Register = (${part("#old", 'bind: Calls["bind"], unbind: Calls["unbind"], isBound: Calls["isBound"], rebind: Calls["rebind"]', "calls: Calls")}) => unknown;

export class ContainerModule {
  readonly register: Register;

  constructor(register: Register) {
    this.register = register;
  }
}`,
)}
${part("AsyncContainerModule", "\nexport class AsyncContainerModule extends ContainerModule {}")}

export function serve<${generics}>(container: Container, wiring: ${wiring}, table: () => readonly ${root}[]): Container {
  container.own = container.own ?? served(container, wiring, table);
  return container;
}
${linkText(part, {
  get: `asker.get(token${named}) as never`,
  find: `asker.get(token, { ${part("#name", "name, ")}optional: true }) as never`,
  getAll: `asker.getAll(token, { ${part("#name", "name, ")}optional: true }) as never`,
})}
${servedText(part)}
${instanceText(part)}`;
}

function adapter(part: Part, library: string): string {
  const { generics, wiring, root } = serveSignature(part);
  const ofOld = (all: string) =>
    part(
      "#name",
      `(name === undefined ? asker.get${all}(token) : asker.get${all}Named(token, name))`,
      `asker.get${all}(token)`,
    );
  const isBound = part(
    "#name",
    "(name === undefined ? asker.isBound(token) : asker.isBoundNamed(token, name))",
    "asker.isBound(token)",
  );
  const wish = (more: string) => `{ ${part("#name", "...(name !== undefined && { name }), ")}${more} }`;
  return `
import type { ${part("#old", "interfaces", "Container, ResolutionContext, ServiceIdentifier")} } from "${library}";

${part("#old", "export type Container = interfaces.Container;", "export type { Container };")}
export type Token = ${part("#old", "interfaces.")}ServiceIdentifier<unknown>;
type Asker = ${part("#old", "Container", 'Pick<ResolutionContext, "get" | "getAll">')};

const connected = Symbol("connected");

export function serve<${generics}, Own extends Container>(container: Own, wiring: ${wiring}, table: () => readonly ${root}[]): Own {
  if (container.isBound(connected)) return container;
  container.bind(connected).toConstantValue(true);
  const linked = link(container, wiring);
  for (const [token, read${part("#name", ", how")}] of table()) {
    ${part("#name", "const binding = ")}container
      .bind(token)
      .toDynamicValue((context) => linked.ask(${part("#old", "context.container", "context")}, read))
      .inTransientScope();
    ${part("#name", `if (how) binding.${part("#old", "whenTargetNamed", "whenNamed")}(how.name);`)}
  }
  return container;
}
${linkText(part, {
  get: `${part("#old", ofOld(""), `asker.get(token${part("#name", `, ${wish("")}`)})`)} as never`,
  find: `${part("#old", `(${isBound} ? ${ofOld("")} : undefined)`, `asker.get(token, ${wish("optional: true")})`)} as never`,
  getAll: `${part("#old", `(${isBound} ? ${ofOld("All")} : [])`, `asker.getAll(token, ${wish("optional: true")})`)} as never`,
})}`;
}
