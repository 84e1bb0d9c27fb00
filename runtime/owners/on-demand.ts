import { type BaseOwner, exposeGetters } from "./owner.js";

/** Gives a container the roots that are built at their first read. Each then becomes a plain property, which is fast. */
export function exposeOnDemand<Container>(
  owner: BaseOwner,
  builders: { [Name in keyof Container]?: () => Container[Name] },
): void {
  const getters: Record<string, () => unknown> = {};
  Object.keys(builders).forEach((name) => {
    getters[name] = () => {
      const value = (builders[name as keyof Container] as () => unknown)();
      Object.defineProperty(owner, name, { value, enumerable: true, configurable: true, writable: true });
      return value;
    };
  });
  exposeGetters<Record<string, unknown>>(owner, getters);
}
