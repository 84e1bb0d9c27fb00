import { text } from "../../diagnostics/diagnostic.js";
import type { Evidence, Guess } from "./guess.js";

/** DI210: a class inherits a constructor that says nothing of what it takes. */
export function hiddenParameters({ nodes, catalog }: Evidence): Guess[] {
  return nodes.flatMap((node): Guess[] => {
    const base = node.args ? undefined : catalog.traitsOf(node.source).vagueBase;
    if (!base || node.provider?.bindings.size) return [];
    const { label } = node.source;
    return [
      {
        code: "DI210",
        consumer: node,
        message: text`${label} is built with no arguments, since the constructor of its base, ${base.label} (${base.place}), takes ...any[]`,
        taken: { meant: "the base needs none" },
        other: {
          meant: "it needs some",
          line: text`give ${label} a constructor that takes them and passes them to super`,
        },
      },
    ];
  });
}
