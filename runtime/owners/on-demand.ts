import { type BaseOwner, exposeGetters } from "./owner.js";

/** Gives a container the roots that are built at their first read. Each then becomes a plain property, which is fast. */
export function exposeOnDemand<Container>(
  owner: BaseOwner,
  builders: { [Name in keyof Container]?: () => Container[Name] },
): void {
  const getters: Record<string, () => unknown> = {};
  Object.keys(builders).forEach((name) => {
    getters[name] = () => buildRoot(owner, name, builders[name as keyof Container]);
  });
  exposeGetters<Record<string, unknown>>(owner, getters);
}

/** Builds a root, and keeps it as a plain property. */
export function buildRoot(owner: BaseOwner, name: string, builder: unknown): unknown {
  const value = (builder as () => unknown)();
  Object.defineProperty(owner, name, { value, enumerable: true, configurable: true, writable: true });
  return value;
}
