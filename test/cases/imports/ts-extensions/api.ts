import type { Db } from "./db.mts";
export class Api {
  readonly db: Db;
  constructor(db: Db) {
    this.db = db;
  }
}
