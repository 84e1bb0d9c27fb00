// The parts of Nest that it does not export, and the metadata that its decorators leave. The tests run them on each major version.
import type { LazyModuleLoader, ModulesContainer } from "@nestjs/core";
import { DIError } from "../../errors.js";

export type NestModule = NonNullable<ReturnType<ModulesContainer["get"]>>;
/** Nest's record of one provider. */
export type Wrapper = NonNullable<ReturnType<NestModule["providers"]["get"]>>;
export type Token = Wrapper["token"];
export type Class = new (...needs: never[]) => unknown;

/** What Nest does with each class that a module lists. */
export interface Scanner {
  insertProvider(provider: object, moduleToken: string): unknown;
  /** Adds the guards, pipes, interceptors and filters of a class to its module. */
  reflectDynamicMetadata(type: Class, moduleToken: string, hostToken: Token): void;
  /** The enhancers that are provided as `APP_GUARD` and the like. */
  readonly applicationProvidersApplyMap: readonly { readonly moduleKey: string; readonly providerKey: string }[];
}

export interface Internals {
  readonly scanner: Scanner;
  readonly injector: { loadProvider(wrapper: Wrapper, module: NestModule): Promise<void> };
}

/** Without them a guard would be lost in silence, so a Nest that lacks them is refused. */
export function internalsOf(loader: LazyModuleLoader): Internals {
  const { dependenciesScanner: scanner, instanceLoader } = loader as unknown as {
    dependenciesScanner?: Partial<Scanner>;
    instanceLoader?: Partial<Internals>;
  };
  const injector = instanceLoader?.injector;
  if (!scanner?.insertProvider || !scanner.reflectDynamicMetadata || !scanner.applicationProvidersApplyMap || !injector)
    throw new DIError("di-gen/nest cannot hand providers to this version of Nest. It works with Nest 10, 11 and 12.");
  return { scanner: scanner as Scanner, injector };
}

/** Nest loads reflect-metadata, whose types di-gen does not depend on. */
export const metadata = Reflect as unknown as {
  getMetadata<Value>(key: string, target: object): Value | undefined;
  getMetadataKeys(target: object): unknown[];
  defineMetadata(key: string, value: unknown, target: object): void;
};

/** The methods of a class, inherited ones included. No getter is run. */
export function methodsOf(type: Class): object[] {
  const methods: object[] = [];
  let prototype = type.prototype as object | null;
  for (; prototype && prototype !== Object.prototype; prototype = Object.getPrototypeOf(prototype) as object | null) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype)))
      if (name !== "constructor" && typeof value === "function") methods.push(value as object);
  }
  return methods;
}

function isMarked(type: Class, keys: RegExp): boolean {
  const matches = (key: unknown) => typeof key === "string" && keys.test(key);
  return [type, ...methodsOf(type)].some((target) => metadata.getMetadataKeys(target).some(matches));
}

/** Whether one of Nest's packages calls it unasked: a listener, job, gateway, processor, or CQRS handler or saga. */
export function isListener(type: Class): boolean {
  return isMarked(
    type,
    /^(EVENT_LISTENER|SCHEDULE|websockets:is_gateway|bull(mq)?:|__(command|query|events)Handler|__saga)/,
  );
}

export function isResolver(type: Class): boolean {
  return isMarked(type, /^graphql:resolver/);
}

export function isController(type: Class): boolean {
  return metadata.getMetadata("__controller__", type) === true;
}

/** Unset for a plain object, a function or a primitive. */
export function classOf(instance: unknown): Class | undefined {
  if (typeof instance !== "object" || instance === null) return undefined;
  const type = (Object.getPrototypeOf(instance) as { constructor?: unknown } | null)?.constructor;
  return typeof type === "function" && type.name !== "Object" ? (type as Class) : undefined;
}

export function nameOf(token: unknown): string {
  return typeof token === "function" ? token.name : String(token);
}

/** Not by Nest's logger, which a testing module silences. */
export function warn(message: string): void {
  console.warn(`di-gen/nest: ${message}`);
}
