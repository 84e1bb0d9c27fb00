// Where something holds, in terms of the `when`s. `C` is a condition: its listing until it is matched, then its node.
import { limits } from "../../diagnostics/registry.js";

/** One side of a `when`. */
export interface Guard<C> {
  readonly condition: C;
  readonly side: boolean;
}

/** Sides hold where all the guards of one list do. An outer `when` stands in its list before those inside it. */
export type Sides<C> = readonly (readonly Guard<C>[])[];

export const everywhere: Sides<never> = [[]];

export function isEverywhere(sides: Sides<unknown> | undefined): boolean {
  return sides?.[0]?.length === 0;
}

/** Where `sides` and all the guards hold. */
export function narrowed<C>(sides: Sides<C>, guards: readonly Guard<C>[]): Sides<C> {
  if (guards.length === 0) return sides;
  return sides
    .filter((list) => !guards.some((guard) => has(list, opposite(guard))))
    .map((list) => [...list, ...guards.filter((guard) => !has(list, guard))]);
}

/** Where both hold. */
export function intersected<C>(sides: Sides<C>, others: Sides<C>): Sides<C> {
  return united(others.map((guards) => narrowed(sides, guards)));
}

/** Where either holds. The result is `sides` itself if `more` adds nothing. */
export function widened<C>(sides: Sides<C>, more: Sides<C>): Sides<C> {
  return more.reduce<Sides<C>>(withAlternative, sides);
}

/** Where any of them holds. */
export function united<C>(all: readonly Sides<C>[]): Sides<C> {
  return all.reduce<Sides<C>>(widened, []);
}

/** The same sides, in terms of what each condition is mapped to. */
export function translated<C, D>(sides: Sides<C>, translate: (condition: C) => D): Sides<D> {
  return sides.map((list) => list.map(({ condition, side }) => ({ condition: translate(condition), side })));
}

function withAlternative<C>(sides: Sides<C>, added: readonly Guard<C>[]): Sides<C> {
  if (sides.some((list) => implies(added, list))) return sides;
  // What holds on both sides of a `when` does not depend on it.
  for (const guard of added) {
    const rest = added.filter((other) => other !== guard);
    if (sides.some((list) => implies([...rest, opposite(guard)], list))) return withAlternative(sides, rest);
  }
  return [...sides.filter((list) => !implies(list, added)), added];
}

function opposite<C>({ condition, side }: Guard<C>): Guard<C> {
  return { condition, side: !side };
}

function has<C>(list: readonly Guard<C>[], { condition, side }: Guard<C>): boolean {
  return list.some((guard) => guard.condition === condition && guard.side === side);
}

function implies<C>(list: readonly Guard<C>[], other: readonly Guard<C>[]): boolean {
  return other.every((guard) => has(list, guard));
}

/** The sides that one run of a function stands on. The run learns of the `when`s only by asking this. */
export class Assumption<C> {
  /** The first condition that the run has asked about and that `sides` leave open. */
  undecided: C | undefined;

  constructor(readonly sides: Sides<C>) {}

  isCertain(sides: Sides<C>): boolean {
    return sides.some((list) => list.every(({ condition, side }) => this.sideOf(condition) === side));
  }

  isPossible(sides: Sides<C>): boolean {
    return sides.some((list) => this.allows(list));
  }

  /** Whether `sides` hold. If that is still open, the answer is a stopgap, and `onEachSide` repeats the run. */
  holds(sides: Sides<C>): boolean {
    if (this.isCertain(sides)) return true;
    const possible = sides.find((list) => this.allows(list));
    this.undecided ??= possible?.find(({ condition }) => this.sideOf(condition) === undefined)?.condition;
    return possible !== undefined;
  }

  private allows(list: readonly Guard<C>[]): boolean {
    return list.every(({ condition, side }) => this.sideOf(condition) !== !side);
  }

  private sideOf(condition: C): boolean | undefined {
    return [true, false].find((side) => this.sides.every((list) => has(list, { condition, side })));
  }
}

/**
 * Calls `run` once for each side of the conditions that it asks about, and joins the results. Conditions that it does
 * not ask about cost nothing. Unset if there are more results than the limit.
 */
export function onEachSide<C, R>(
  sides: Sides<C>,
  run: (assumed: Assumption<C>) => R,
  join: (condition: C, ifTrue: R, ifFalse: R) => R,
): R | undefined {
  let results = 0;
  const settle = (known: Sides<C>): R => {
    const assumed = new Assumption(known);
    const result = run(assumed);
    const condition = assumed.undecided;
    if (condition === undefined || results > limits.answers) return (results++, result);
    const on = (side: boolean) => settle(narrowed(known, [{ condition, side }]));
    return join(condition, on(true), on(false));
  };
  const result = settle(sides);
  return results > limits.answers ? undefined : result;
}
