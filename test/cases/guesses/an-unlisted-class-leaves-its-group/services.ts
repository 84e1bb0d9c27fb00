export class Db {
  constructor(readonly url: string) {}
}
export class Sums {
  constructor(readonly db: Db) {}
}
export class Totals {
  constructor(
    readonly sums: Sums,
    readonly region: string,
  ) {}
}
export class Shared {
  constructor(readonly db: Db) {}
}
export class Reports {
  constructor(
    readonly totals: Totals,
    readonly shared: Shared,
  ) {}
}
