import type { Named } from "di-gen";

export interface Settings {
  region: string;
  logger: Logger;
}
export interface Logger {
  log(): void;
}
export interface Mailer {
  send(): void;
}
export interface Closeable {
  close(): void;
}
export class Smtp implements Mailer, Closeable {
  send() {}
  close() {}
}
export abstract class Store {}
export type Limits = { max: number };
export type FindUsers = () => Promise<Smtp[]>;
export class Db {}
export class Cache {}
export class Api {
  constructor(
    readonly port: number,
    readonly hostname: string,
    readonly region: string,
    readonly logger: Logger,
    readonly closeable: Closeable,
    readonly store: Store,
    readonly limits: Limits,
    readonly started: Date,
    readonly db: Db,
    readonly archive: Named<Mailer, "archive">,
    readonly cache: Cache,
    readonly hosts: string[],
    readonly onError: (error: Error) => void,
    readonly count: () => Promise<{ total: number }>,
    readonly findUsers: () => Store[],
    readonly findAll: FindAll,
  ) {}
}
export type FindAll = () => Store[];
