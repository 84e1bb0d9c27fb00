import { type Diagnostic, placeKey, text } from "../../diagnostics/diagnostic.js";
import type { Hook } from "../data/nodes.js";
import type { Wiring } from "../wiring.js";

/** DI101, for an `allow` or a hook that has no effect in any container that has it. */
export function checkIdle(wirings: readonly Wiring[]): Map<Wiring, Diagnostic[]> {
  const hookPlace = ({ node }: Hook) => node.provider?.place ?? node.source.place;
  const effective = new Set(
    wirings
      .flatMap(({ levels, hooks, covering }) => [
        ...[...(covering ?? levels.allowances)].map(({ place }) => place),
        ...hooks.filter(({ targets }) => !covering || targets?.length !== 0).map(hookPlace),
      ])
      .map(placeKey),
  );
  return new Map(
    wirings.map((wiring) => {
      const allowances = [...wiring.levels.allowances].map(({ code, place }): Diagnostic => ({
        code: "DI101",
        place,
        message: text`this allow("${code}") covers no guess`,
        fix: text`check its class and the name of its need; if the guess is gone, delete it`,
      }));
      const hooks = wiring.hooks.map((hook): Diagnostic => {
        const type = hook.node.args?.[0]?.type.label ?? "";
        return {
          code: "DI101",
          place: hookPlace(hook),
          message: text`this hook is never called: ${wiring.spec.name} builds no ${type}`,
          fix: text`list a class or function that provides ${type} as a singleton; values, inputs and what a scope builds are not the container's to ${hook.phase}`,
        };
      });
      const isIdle = ({ place }: Diagnostic) =>
        !effective.has(placeKey(place)) && !wiring.levels.catalog.isOfAnotherPackage(place.file);
      return [wiring, [...allowances, ...hooks].filter(isIdle)];
    }),
  );
}
