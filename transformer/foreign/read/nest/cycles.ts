// Nest resolves a cycle with a forwardRef by handing out an empty object that it fills in later. That is reliable only
// for classes that are built once.
import { components } from "../../../graph/data/traversal.js";
import type { Container } from "./container.js";
import { type Binding, type Gap, labelOf } from "./model.js";

/** The cycles of which it cannot be told whether Nest gets through them. */
export function uncertainCycles({ bindings, answers, perRequest }: Container): Gap[] {
  const edgesOf = (binding: Binding) => [...(answers.get(binding) ?? [])];
  const next = (binding: Binding) =>
    edgesOf(binding).flatMap(([, { bindings, rivals = [] }]) => [
      ...bindings,
      ...rivals.flatMap((each) => each.binding ?? []),
    ]);
  return components(bindings, next).flatMap((knot) => {
    const [first, second] = knot;
    const members = new Set(knot);
    const inner = knot.flatMap(edgesOf).filter(([, answer]) => answer.bindings.some((each) => members.has(each)));
    const mayResolve =
      knot.some(({ dependencies }) => dependencies.some(({ isForward }) => isForward)) ||
      inner.some(([{ isOptional }]) => isOptional);
    const isPlain =
      knot.every((each) => each.recipe.kind === "class" && each.lifetime === "singleton" && !perRequest.has(each)) &&
      inner.every(([{ position, isOptional }]) => typeof position === "number" && !isOptional);
    const isContested = knot.flatMap(edgesOf).some(([, { rivals }]) => rivals?.length);
    if (!first || !second || (!isContested && (!mayResolve || isPlain))) return [];
    return [
      {
        node: first.node,
        text: `${knot.map(labelOf).join(", ")} need each other, and whether Nest can build them depends on timing.`,
      },
    ];
  });
}
