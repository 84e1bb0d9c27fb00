export interface Db {
  name: string;
}
export class Main implements Db {
  name = "main";
}
export class Scratch implements Db {
  name = "scratch";
}
export class Job {
  constructor(
    readonly replica: Db,
    readonly db: Db,
    readonly own: Db,
    readonly later: () => Db,
    readonly _mode: "fast" | "slow",
    readonly deps: { retries: number; db: Db },
  ) {}
}
