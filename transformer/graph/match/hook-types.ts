// Which instances a hook is for, by their types.
import type { HookEntry, Provider } from "../data/entries.js";
import { standsFor } from "../data/serving.js";
import type { Source } from "../data/sources.js";
import type { TypeRef } from "../data/types.js";
import type { Levels } from "../lower/levels.js";

/** Unset for a hook without a parameter. */
export function subjectOf({ provider }: HookEntry): TypeRef | undefined {
  return provider.source.needs[0]?.type;
}

/**
 * The type as which the hook takes the source's instances, if it does. `.as` limits what a provider is handed out as, and
 * not what its instance is. Values and inputs belong to someone else.
 */
export function hookedTypeOf(hook: HookEntry, source: Source, provider: Provider | undefined): TypeRef | undefined {
  const subject = subjectOf(hook);
  const isBuilt = "callee" in source.construction || source.construction.kind === "switch";
  if (!subject || !isBuilt) return undefined;
  return [source.type, ...source.inherits, ...(provider?.as ?? [])].find((type) => standsFor(subject, type));
}

export function hasHooks(source: Source, provider: Provider | undefined, { hooks }: Levels): boolean {
  return hooks.some((hook) => hookedTypeOf(hook, source, provider));
}
