import { text } from "../../diagnostics/diagnostic.js";
import type { Finding, Wiring } from "../wiring.js";

/** DI007, for what is listed to be resolved from a container that has no `resolve`. */
export function checkBare({ levels }: Wiring): Finding[] {
  const { scope } = levels.container;
  return (levels.isBare ? scope.resolvable : []).map(({ supply: { need } }) => ({
    diagnostic: {
      code: "DI007",
      place: need.place,
      message: text`${need.type.label} is .resolvable(), but ${scope.name} is bare() and so has no resolve`,
      fix: text`make it a root of ${scope.name} instead, or remove bare()`,
    },
    nodes: [],
  }));
}
