import { ScopeError, UnresolvableError } from "../errors.js";
import type { ClassOf, Outcome } from "./handles.js";

/** A class that `resolve` takes, with the name of its root. A `.resolvable()` has a function in place of a name. */
export type RootClass = readonly [type: unknown, root: string, get?: () => unknown];

/** With the empty tuple, the compiler reads a literal as a tuple, and does not compare its members pair by pair. */
export type RootClasses = readonly RootClass[] | readonly [];

// An owner's state is declared in an interface beside its class. A class field would be defined once more for each scope
// that opens, and `--standalone` hands this source to toolchains that refuse `declare` fields.
export interface BaseOwner {
  $parent: BaseOwner | undefined;
  $closed: boolean;
  $classes?(): RootClasses;
  /** Its name in the spec. */
  readonly $label?: string;
  /** Set if one of its generators uses the value of its `yield`. A file of format 1 or 2 does not say. */
  readonly $isUnitOfWork?: boolean;
  /** Set if it closes because something failed, or once a disposer has failed. */
  $outcome?: Outcome;
  /** While work is under way in a scope: its outcome if an owner around it closes it. */
  $cutShort?: (() => Outcome) | undefined;
}

/** A container or scope. Roots are its other properties, so its own members start with `$`. */
export abstract class BaseOwner {
  constructor(parent?: BaseOwner) {
    this.$parent = parent;
    this.$closed = false;
  }

  resolve<T>(type: (abstract new (...needs: never[]) => T) | ClassOf<T>): T {
    const classes: readonly RootClass[] | undefined = this.$classes?.();
    const root = classes?.find((pair) => pair[0] === type);
    if (!root)
      throw new UnresolvableError(
        `${(type as { name?: string } | undefined)?.name} is not the class of exactly one root`,
      );
    return (root[2] ? root[2]() : this[root[1] as keyof this]) as T;
  }

  abstract dispose(): void | Promise<void>;

  async [Symbol.asyncDispose](): Promise<void> {
    await this.dispose();
  }

  // The key is kept from the type checker, since a scope may have a root of this name.
  ["toJSON" as string](): object {
    return summaryOf(this);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return summaryOf(this);
  }
}

/** All that a log may show. An owner's fields lead to its inputs, and to the scopes of other requests. */
function summaryOf(owner: BaseOwner): object {
  return { name: owner.$label ?? owner.constructor.name, state: isClosed(owner) ? "closed" : "open" };
}

/** A container with nothing to release. */
export class PlainOwner extends BaseOwner {
  dispose(): void {
    this.$closed = true;
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}

/** A scope with nothing to release. It stands apart so that a small bundle need not hold the check. */
export class Owner extends PlainOwner {
  constructor(parent?: BaseOwner) {
    super(assertOpen(parent));
  }
}

/** A parent does not know the scopes that own nothing, so each scope asks the owners around it. */
export function isClosed(owner: BaseOwner | undefined): boolean {
  for (let around = owner; around !== undefined; around = around.$parent) {
    if (around.$closed) return true;
  }
  return false;
}

export function assertOpen<O extends BaseOwner | undefined>(owner: O): O {
  if (isClosed(owner)) throw new ScopeError("The scope or container is closed");
  return owner;
}

/** Gives a container its roots and openers, and a `dispose` that can be passed as a callback. */
export function expose<Container>(
  owner: BaseOwner,
  members: Partial<Container> & { $classes?(): RootClasses; $label?: string; $isUnitOfWork?: boolean },
): Container {
  return Object.assign(owner, members, { dispose: owner.dispose.bind(owner) }) as Container;
}

/** Gives a container the roots that are built at each read. On a prototype, getters leave the other roots fast. */
export function exposeGetters<Container>(
  owner: BaseOwner,
  getters: { [Name in keyof Container]?: () => Container[Name] },
): void {
  const prototype = Object.create(Object.getPrototypeOf(owner) as object) as object;
  Object.keys(getters).forEach((name) => {
    Object.defineProperty(prototype, name, { get: getters[name as keyof Container] as () => unknown });
  });
  Object.setPrototypeOf(owner, prototype);
}
