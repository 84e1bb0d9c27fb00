export class Cache {}
export type MaybeCache = Cache | undefined;
export class Api {
  constructor(
    readonly a: Cache | undefined,
    readonly b: Cache | null,
    readonly c: MaybeCache,
    readonly d: Cache,
  ) {}
}
