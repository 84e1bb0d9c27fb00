export interface Reader {
  find(): string;
}
export interface Repo extends Reader {
  save(): void;
}
export class Sql implements Repo {
  constructor() {
    console.log("the real one was built");
  }
  find() {
    return "real";
  }
  save() {}
}
export class Db {
  constructor(readonly url = "real") {}
}
