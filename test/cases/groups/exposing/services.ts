export class Db {
  constructor(readonly name: string) {}
}
export interface Job {
  db: Db;
}
export class Clock {}
export class Billing {
  constructor(
    readonly db: Db,
    readonly clock: Clock,
  ) {}
}
export class Shipping {
  constructor(
    readonly db: Db,
    readonly billing: Billing,
  ) {}
}
export class Invoicing implements Job {
  constructor(readonly db: Db) {}
}
export class Label {
  constructor(
    readonly db: Db,
    readonly user: string,
  ) {}
}
