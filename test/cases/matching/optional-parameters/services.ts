export class Cache {}
export class Metrics {}
export class Api {
  constructor(
    readonly undefinedable: Cache | undefined,
    readonly nullable: Cache | null,
    readonly retries = 3,
    readonly metrics?: Metrics,
    readonly cache?: Cache,
    readonly clock: () => Date = () => new Date(0),
    readonly options: { verbose?: boolean } = { verbose: true },
  ) {}
}
