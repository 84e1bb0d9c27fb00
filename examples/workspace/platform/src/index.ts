import { consumer, group, input, singleton, transient } from "di-gen";
import { Logger } from "./logger.js";
import { type Environment, readSettings } from "./settings.js";
import { makeTracer } from "./tracing.js";

export * from "./clock.js";
export * from "./database.js";
export * from "./logger.js";
export * from "./settings.js";
export * from "./tracing.js";

export const Platform = group(
  input<Environment>("environment"),
  singleton(readSettings).spread(),
  singleton(makeTracer),
  transient(Logger).with({ name: consumer() }),
);
