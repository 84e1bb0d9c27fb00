import { DIError } from "../errors.js";
import type { ProviderKey } from "./disposing-owner.js";
import type { Maker } from "./links.js";

type Callee = ((...needs: never[]) => unknown) | (abstract new (...needs: never[]) => unknown);

/** The third argument of a test container. */
export type TestOptions =
  | {
      /** If false, no hook is called and nothing is built before its first use. */
      readonly start?: boolean | undefined;
      readonly real?: undefined;
      readonly mock?: undefined;
    }
  | {
      readonly start?: false | undefined;
      /** The only classes and functions that the container builds. */
      readonly real: readonly Callee[];
      /** Gives what stands in for each other provider that has no replacement. It is called once for each. */
      readonly mock: (key: string) => unknown;
    };

/** For a host that keeps the instances itself, as Nest does. It decides at each use whether to call `real`. */
export interface Hosting {
  readonly $through?: (<T>(provider: ProviderKey, real: () => T) => T) | undefined;
}

/** A replacement has to have the public members alone, so that a class with private ones can be faked. */
type Fake<T> = T extends Callee ? T : T extends object ? T | { [Member in keyof T]: T[Member] } : T;

export type Fakes<Providers> = { readonly [Key in keyof Providers]?: Fake<Providers[Key]> | undefined };

/** The mocks of a container that builds only some of its providers. Its scopes share them. */
export class Mocks {
  readonly real: ProviderKey[] = [];
  private readonly mockedBy = new Map<ProviderKey, Maker>();
  private readonly made = new Map<Maker, unknown>();
  private readonly mock: (key: string) => unknown;

  constructor(makers: readonly Maker[], { real, mock }: TestOptions) {
    if (!Array.isArray(real) || typeof mock !== "function")
      throw new DIError("real and mock go together: real lists classes or functions, and mock is a function");
    this.mock = mock;
    const isFor = ([callee]: Maker, given: Callee | undefined) =>
      !!given && (callee === given || callee === given.name);
    (real as readonly (Callee | undefined)[]).forEach((given) => {
      if (!makers.some((maker) => isFor(maker, given)))
        throw new DIError(`${given?.name} cannot be real, since it is no provider of this container`);
    });
    makers.forEach((maker) => {
      const [, ...providers] = maker;
      if (real.some((given: Callee) => isFor(maker, given))) this.real.push(...providers);
      else providers.forEach((provider) => this.mockedBy.set(provider, maker));
    });
  }

  /** The provider's instance or its mock. `key` is what the test could have replaced it by. */
  pick<T>(provider: ProviderKey, key: string, real: () => T): T {
    const maker = this.mockedBy.get(provider);
    if (!maker) return real();
    if (!this.made.has(maker)) this.made.set(maker, this.mock(key));
    return this.made.get(maker) as T;
  }

  has(provider: ProviderKey): boolean {
    return this.mockedBy.has(provider);
  }
}
