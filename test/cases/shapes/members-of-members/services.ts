export class Db {
  constructor(readonly url = "auto-wired") {}
}
export interface Settings {
  dbs: { primary: Db; replica: Db };
  spare: Db;
}
export class Base<T extends Settings> {
  constructor(readonly db: T["spare"]) {}
}
export class Inherited extends Base<Settings> {}
