export class Db {
  static built = 0;
  id = ++Db.built;
}
export class Billing {
  constructor(readonly db: Db) {}
}
export class Shipping {
  constructor(readonly db: Db) {}
}
