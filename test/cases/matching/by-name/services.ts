import type { Named } from "di-gen";

export class Db {
  constructor(readonly url: string) {}
}
export type Replica = Named<Db, "replica">;
export class Api {
  constructor(
    readonly db: Db,
    readonly replica: Db,
    readonly __replica: Db,
    readonly aliased: Replica,
    readonly lazy: () => Named<Db, "replica">,
    readonly limit: Named<number, "port">,
    readonly models: any,
    readonly extra: unknown,
    readonly port: Db,
    readonly absent?: Named<Db, "archive">,
  ) {}
}
