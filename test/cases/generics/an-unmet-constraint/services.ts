export interface Repo<T> {
  last?: T;
}
export class SqlRepo<T extends { id: string }> implements Repo<T> {}
