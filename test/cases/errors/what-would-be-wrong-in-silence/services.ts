import type { Named } from "di-gen";

export class Db {
  dispose() {}
}
export interface Plugin {
  name: string;
}
export interface Context {
  db: Db;
  spare?: Db;
}
export class Pool {
  dispose() {}
}
export interface Settings {
  pool: Pool;
}
export class Base {
  constructor(readonly db: Db) {}
}
export class Forwarding extends Base {
  constructor(...args: any[]) {
    super(args[0]);
  }
}
export async function* open(): AsyncIterable<Date> {
  yield new Date();
}
export let host: string | undefined = "set";
export class Api {
  constructor(
    readonly replica: Db,
    readonly plugins: Plugin[],
    readonly either: (Db | Pool)[],
    readonly all: Named<Db, "replica">[],
    readonly current: Context["db"],
    readonly sure: NonNullable<Context["spare"]>,
    readonly forwarding: Forwarding,
    readonly opened: Date,
    readonly version: string,
    readonly locale: unknown,
    readonly pool: Pool,
  ) {}
}
