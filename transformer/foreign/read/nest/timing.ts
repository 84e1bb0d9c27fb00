// Nest resolves a forwardRef by handing out an empty object that it fills in later. That is reliable only for a class
// that is built once.
import { components } from "../../../graph/data/traversal.js";
import type { Container } from "./container.js";
import { type Binding, type Gap, labelOf } from "./model.js";

/** The bindings with a forwardRef that Nest may leave empty. */
export function unreliableForwards({ bindings, perRequest, context }: Container): [Binding, Gap][] {
  return bindings.flatMap((binding): [Binding, Gap][] => {
    const forward = binding.dependencies.find(
      ({ isForward, position }) => isForward && (typeof position === "string" || !context.release.waitsForForwarded),
    );
    const isBuiltOnce = binding.lifetime === "singleton" && !perRequest.has(binding);
    if (!forward || (isBuiltOnce && binding.recipe.kind === "class")) return [];
    const text = `${labelOf(binding)} has a forwardRef and is no singleton class, so Nest may hand it out before it is built.`;
    return [[binding, { node: forward.node, text }]];
  });
}

/** The cycles of which it cannot be told whether Nest gets through them. `built` are those that it is sure to build. */
export function uncertainCycles({ bindings, answers, perRequest }: Container, built: ReadonlySet<Binding>): Gap[] {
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
    const isIdle = !knot.every((each) => built.has(each));
    if (!first || !second || (!isContested && (mayResolve ? isPlain : !isIdle))) return [];
    return [
      {
        node: first.node,
        text: `${knot.map(labelOf).join(", ")} need each other, and whether Nest can build them depends on timing.`,
      },
    ];
  });
}
