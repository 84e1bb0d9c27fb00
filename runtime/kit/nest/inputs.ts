// How Nest gives the container its inputs.
import { type ClassProvider, Inject } from "@nestjs/common";
import type { NestModule, Token, Wrapper } from "./internals.js";

export const INPUTS = "di-gen:inputs";

/**
 * The provider that has each input as a property. Nest asks for properties only once it has the constructor's argument,
 * so the provider of `first` can refuse a loop before anything waits on it.
 */
export function inputsProvider(tokens: Readonly<Record<string, Token>>, first: Token): ClassProvider {
  class DiGenInputs {}
  Inject(first)(DiGenInputs, undefined, 0);
  for (const [name, token] of Object.entries(tokens)) Inject(token)(DiGenInputs.prototype, name);
  return { provide: INPUTS, useClass: DiGenInputs };
}

function providersOfInputs(module: NestModule): Map<unknown, Wrapper> {
  const properties = module.providers.get(INPUTS)!.getPropertiesMetadata() ?? [];
  return new Map(properties.map(({ key, wrapper }) => [key, wrapper]));
}

/** `properties` is what that provider gives. Nest leaves out one whose value is `null`. */
export function inputValues(module: NestModule, properties: object): Record<string, unknown> {
  const nulls = [...providersOfInputs(module)].filter(([, { instance }]) => instance === null);
  return { ...Object.fromEntries(nulls.map(([name]) => [name as string, null])), ...properties };
}

/** Every module imports the global ones, so those count only if they provide an input. */
export function modulesOfInputs(module: NestModule): NestModule[] {
  const hosts = [...providersOfInputs(module).values()].flatMap(({ host }) => host ?? []);
  return [...[...module.imports].filter(({ isGlobal }) => !isGlobal), ...hosts];
}
