export const log: string[] = [];
export class Db { constructor(readonly url: string) {} }
export class Cache { constructor(readonly db: Db) {} }
export interface Repo { readonly db: Db }
export class Books implements Repo { constructor(readonly db: Db, readonly cache: Cache, readonly schema: string) {} }
export class SpyBooks extends Books {}
export class Loans implements Repo { constructor(readonly db: Db) {} }
export const describe = (db: Db) => ({ schema: `schema of ${db.url}` });
export const isPrimary = (db: Db) => db.url === "primary";
export class Desk { constructor(readonly books: Books, readonly repos: Repo[]) {} }
export class Reports { constructor(readonly books: Books, readonly repos: Repo[]) {} }
