import type { Named } from "di-gen";

export class Db {
  constructor(readonly url: string) {}
}
export type Replica<Name extends string = "replica"> = Named<Db, Name>;
export interface Lazy {
  (): Replica;
}
export interface Deps<T> {
  db: T;
}
export class Base<T> {
  constructor(readonly db: T) {}
}
export class Middle<T> extends Base<T> {}
export class Inherited extends Middle<Replica> {}
export class Destructured {
  readonly db: Db;
  constructor({ db }: Deps<Replica>) {
    this.db = db;
  }
}
export class Spread {
  readonly db: Db;
  constructor(...[db]: [Replica]) {
    this.db = db;
  }
}
export class Many {
  constructor(
    readonly lazy: Lazy,
    readonly imported: import("di-gen").Named<Db, "replica">,
    readonly picked: Pick<Replica, "url">,
    readonly url: Replica["url"],
    readonly sure: NonNullable<Replica>,
    readonly token: () => string,
  ) {}
}
