export class Db {}
export class Cache {}
export interface Deps {
  db: Db;
  port: number;
  cache?: Cache;
  later: () => Db;
}
export class Inline {
  constructor(readonly deps: { db: Db; nested: { port: number }; cache: Cache | null }) {}
}
export class Destructured {
  readonly seen: unknown[];
  constructor({ db, port, cache, later }: Deps) {
    this.seen = [db, port, cache, later() === db];
  }
}
export class Frozen {
  constructor(readonly deps: Readonly<{ db: Db }>) {}
}
