// The words of a spec. The generator reads them from the source; if they are run, they do nothing.

declare const kind: unique symbol;

/** One line of a spec. */
export interface Entry {
  readonly [kind]: "entry";
}

/** A reference to a provider, for `.with`. */
export interface Use {
  readonly [kind]: "use";
  /** Keeps a collection to the consumer's own level. */
  local(): Use;
}

/** A binding for `.with` that names no provider. */
export interface Placeholder {
  readonly [kind]: "placeholder";
}

export interface Discovered<T> {
  readonly [kind]: "discovered";
  readonly type?: T;
}

export interface MemberEntry<T> extends Entry {
  /** Each member of an object is also a provider, named after it. Each element of an array joins the collections of its type. */
  spread(): this;
  /** A member of the collection of this name, and of no unnamed one. Repeatable. */
  into(collection: string): this;
  /** Its key in maps, read from the instance. */
  keyedBy(key: (instance: T extends readonly (infer Element)[] ? Element : T) => string | number): this;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- A bare `ValueEntry` has to hold an entry of any type.
export interface ValueEntry<T = any> extends MemberEntry<T> {
  /** Serves `T` and its own type, instead of what it inherits. Repeatable. */
  as<_T>(): this;
  /** Reached only by this name, or in a collection. */
  named(name: string): this;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- As for `ValueEntry`.
export interface InputEntry<T = any> extends MemberEntry<T> {
  /** Serves `T` and its own type, instead of what it inherits. Repeatable. */
  as<_T>(): this;
}

export interface BindableEntry extends Entry {
  /** Binds single parameters to a private provider, or to `use<T>()`. */
  with(bindings: Readonly<Record<string, Entry | Use | Placeholder>>): this;
}

export interface DecoratorEntry<T> extends BindableEntry {
  /** How to release the instance, or `false` if the container must not. */
  disposeWith(release: ((instance: T) => unknown) | false): this;
}

export interface ProviderEntry<T> extends ValueEntry<T>, DecoratorEntry<T> {
  /** Built with its owner, though no root leads to it. */
  eager(): this;
  /** Its module is loaded by `import()` at first use. Ask for it as `() => Promise<T>`. */
  lazy(): this;
  /** A root without a name, for `resolve(Class)`. */
  resolvable(): this;
}

export interface InjectEntry extends ValueEntry, BindableEntry {}

export interface When extends Entry {
  /** The entries that apply where the condition does not hold. */
  otherwise(...entries: Entry[]): Entry;
}

export interface Group extends Entry {
  /** Makes the group a level of its own, of which only these types are seen from outside. */
  exposing<_Types extends readonly unknown[]>(): Entry & { copy(): Entry };
  /** The group's entries as new providers of the level where the copy stands. */
  copy(): Group;
}

export interface Container<Roots> {
  /** A new container, in which these entries replace the providers of each type or name that they serve. */
  override(...entries: Entry[]): Container<Roots>;
  /** A new container, which takes replacements as a second argument at run time. */
  testing(): Container<Roots>;
}

/** `T`, from the provider or input of that name. */
export type Named<T, _Name extends string> = T;

type AnyFunction = (...needs: never[]) => unknown;

type Source = (abstract new (...needs: never[]) => unknown) | AnyFunction | Discovered<unknown>;

type GuessCode = `DI20${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}` | `DI21${0 | 1 | 2 | 3 | 4 | 5 | 6}`;

type Yielded<R> = R extends Generator<infer T> | AsyncGenerator<infer T> | PromiseLike<infer T> ? T : R;

type Provided<S> = S extends abstract new (...needs: never[]) => infer T
  ? T
  : S extends (...needs: never[]) => infer R
    ? Yielded<R>
    : S extends Discovered<infer T>
      ? T
      : never;

type Lifetime = <Sources extends [Source, ...Source[]]>(
  ...sources: Sources
) => ProviderEntry<Provided<Sources[number]>>;

const inert = (): never =>
  ({
    as: inert,
    named: inert,
    with: inert,
    disposeWith: inert,
    eager: inert,
    lazy: inert,
    resolvable: inert,
    spread: inert,
    into: inert,
    keyedBy: inert,
    otherwise: inert,
    exposing: inert,
    copy: inert,
    local: inert,
    override: inert,
    testing: inert,
  }) as never;

/** Declares a container. Each member of `Roots` becomes a property of the generated one. */
export const container: <Roots>(...entries: Entry[]) => Container<Roots> = inert;

/** One instance per container. */
export const singleton: Lifetime = inert;

/** One instance per scope. */
export const scoped: Lifetime = inert;

/** One instance per use. */
export const transient: Lifetime = inert;

/** An existing value. Never disposed, never awaited. */
export const value: <T>(expression: T) => ValueEntry<T> = inert;

/** A value that the caller passes when it creates the container or opens the scope. */
export const input: <T>(name: string) => InputEntry<T> = inert;

/** A lifetime that is opened at run time. */
export const scope: <_Roots>(name: string, ...entries: Entry[]) => Entry = inert;

/** A reusable list of entries. */
export const group: (...entries: Entry[]) => Group = inert;

/**
 * Every project class that implements or extends `T`, as the sources of a lifetime. With a path such as `"./jobs/**"`,
 * only those under it; with a decorator, only those that bear it.
 */
export const discover: <T>(pathOrDecorator?: string | AnyFunction) => Discovered<T> = inert;

/** Wraps the provider of the type that `source` both serves and takes. */
export const decorate: <S extends Source>(source: S) => DecoratorEntry<Provided<S>> = inert;

/** Provides `fn` as `Signature`. The parameters that `Signature` does not name are injected. */
export const inject: <_Signature extends (...parameters: never[]) => unknown>(
  fn: (...parameters: never[]) => unknown,
) => InjectEntry = inert;

/** Provides `T`, bound from a section of the `Configuration` provider. */
export const options: <T>(section: string) => ValueEntry<T> = inert;

/** Gives unlisted classes another lifetime, or turns auto-wiring off. */
export const autowire: (lifetime: "singleton" | "transient" | false) => Entry = inert;

/** Builds each sync singleton at its first use. Eager and async ones, and those with hooks, are still built at start. */
export const onDemand: () => Entry = inert;

/** Leaves out `resolve`, `graphX` and `rootsX`, and `dispose` if there is nothing to release. */
export const bare: () => Entry = inert;

/** In `.with`: the provider of `T`, or the one of that name. */
export const use: <_T>(name?: string) => Use = inert;

/** In `.with`: this optional need stays empty on purpose. */
export const absent: () => Placeholder = inert;

/**
 * Makes guesses errors, in this container and in those derived from it. `exact()` refuses those of the first set, and
 * `exact(2)` those of the second too.
 */
export const exact: (set?: 1 | 2) => Entry = inert;

/** Says that a guess is meant: everywhere, for one class or function, or for one of its needs. */
export const allow: (code: GuessCode, source?: { readonly prototype: unknown }, need?: string) => Entry = inert;

/**
 * Once all of start-up is built, calls `hook` for each instance that the container owns of its first parameter's type,
 * dependencies first. The other parameters are injected.
 */
export const onStart: (hook: AnyFunction) => Entry = inert;

/** Like `onStart`, but in reverse order, at `dispose()` and before the open scopes close. */
export const onStop: (hook: AnyFunction) => Entry = inert;

/** How many milliseconds the container may take to start, and to stop. */
export const deadlines: (limits: { readonly start?: number; readonly stop?: number }) => Entry = inert;

/** Entries that apply only if `condition`, whose parameters are injected, holds at start-up. */
export const when: (condition: AnyFunction, ...entries: Entry[]) => When = inert;

/** In `.with`: the name of the class or function that this transient is being built for, or that this decorator wraps. */
export const consumer: () => Placeholder = inert;
