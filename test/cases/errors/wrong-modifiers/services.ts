export interface Mailer {
  send(): void;
}
export class Db {
  constructor(readonly url: string) {}
}
export function* open() {
  yield new Date();
}
export class Repo<T> {
  last?: T;
}
