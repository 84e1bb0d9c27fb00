export interface Entity {
  id: string;
}
export interface User extends Entity {
  name: string;
}
export interface Order extends Entity {
  total: number;
}
export interface Audit extends Entity {
  at: number;
}
export interface Repo<T> {
  kind: string;
  last?: T;
}
export class Mapper<T> {
  sample?: T;
}
export class SqlRepo<T extends Entity> implements Repo<T> {
  kind = "sql";
  constructor(readonly mapper: Mapper<T>) {}
}
export class ListRepo<T extends unknown[]> implements Repo<T> {
  kind = "list";
}
export class AuditRepo implements Repo<Audit> {
  kind = "audit";
}
