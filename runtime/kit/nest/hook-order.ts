// Nest starts the modules with the greatest distance first. Every module can inject the roots without importing them,
// so the distance that Nest works out for di-gen's modules says nothing of who needs whom.
import type { NestModule } from "./internals.js";

/** Beyond the distance of any module that is not global. */
const early = 1_000_000;

/** Has `own` start, in their order, after the modules of the inputs and before the other modules. */
export function placeAfterInputs(own: readonly NestModule[], inputModules: readonly NestModule[]): void {
  const first = new Set(inputModules);
  for (const module of first) {
    for (const each of module.imports) if (each && !each.isGlobal && !own.includes(each)) first.add(each);
  }
  // The distance also orders middleware, which must stay as it is.
  const hasMiddleware = ({ metatype }: NestModule) => "configure" in (metatype.prototype as object);
  const movable = [...first].filter(({ distance }) => distance < early);
  if (!movable.some(hasMiddleware)) for (const module of movable) module.distance += early;
  const distance = Math.min(early, ...[...first].map((module) => module.distance));
  own.forEach((module, index) => (module.distance = distance - (index + 1) / (own.length + 1)));
}
