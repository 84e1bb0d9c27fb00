// A class that both di-gen and one of Nest's modules build, as happens halfway through a move.
import type { ModulesContainer } from "@nestjs/core";
import { DIError } from "../../errors.js";
import { hooksOf } from "./hooks.js";
import { type Class, isListener, isResolver, type NestModule, warn, type Wrapper } from "./internals.js";

/** The first module other than `own` that lists the class in a way that passes the test. */
export function moduleListing(
  type: Class,
  modules: ModulesContainer,
  own: NestModule,
  isSecond: (wrapper: Wrapper) => boolean,
): NestModule | undefined {
  return [...modules.values()].find((module) => {
    const wrapper = module.providers.get(type) ?? module.controllers.get(type);
    return module !== own && module.metatype !== own.metatype && wrapper !== undefined && isSecond(wrapper);
  });
}

/** Whether Nest builds the provider with `new`. */
export function isClassProvider(wrapper: Wrapper, type: Class): boolean {
  return wrapper.metatype === type;
}

/** `instance` is one of the two, or stands for them. */
export function reportRoot(type: Class, instance: unknown, { metatype }: NestModule): void {
  const twice = `${type.name} is a root of the container, and ${metatype.name} lists it as well, so there are two of it`;
  const fix = `Take it out of ${metatype.name}, or out of the spec.`;
  const isOfType = instance instanceof type || instance === type.prototype;
  const repeated = [...hooksOf(instance), ...(isListener(type) || isResolver(type) ? ["handlers"] : [])];
  if (!isOfType || repeated.length === 0) return warn(`${twice}. ${fix}`);
  throw new DIError(`${twice}, and its ${repeated.join(" and ")} would run twice. ${fix}`);
}

/** For a class that is no root. Only what Nest has work for is worth a word. */
export function reportOther(type: Class, instance: unknown, { metatype }: NestModule): void {
  if (hooksOf(instance).length === 0 && !isListener(type) && !isResolver(type)) return;
  warn(
    `di-gen builds ${type.name}, and ${metatype.name} lists it as well. Each of the two gets its hooks, but Nest finds ` +
      `only the module's. Take it out of ${metatype.name} and make it a root, or make it an input of the container.`,
  );
}
