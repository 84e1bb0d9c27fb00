export class Db {}
export type Database = Db;
export interface Repo<T> {
  last?: T;
}
export type DbRepo = Repo<Db>;
export class Repos implements DbRepo {
  last = new Db();
}
export type Stage = "dev" | "prod";
export type Colour = "dev" | "prod";
export type Clock = () => number;
export type Random = () => number;
export type Finder<T> = (id: string) => T | undefined;
export type DbFinder = Finder<Db>;
export type UserId = string & { readonly brand: "user" };
export enum Level {
  Low,
  High,
}
export class User {
  constructor(
    readonly a: Database,
    readonly b: Db,
    readonly c: Repo<Database>,
    readonly d: Stage,
    readonly e: Colour,
    readonly f: Clock,
    readonly g: Random,
    readonly h: Finder<Db>,
    readonly i: UserId,
    readonly j: Level,
    readonly k?: Stage,
  ) {}
}
