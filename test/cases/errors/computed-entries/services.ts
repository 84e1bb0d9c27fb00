export class Db {}
export class Api {
  constructor(readonly port: number) {}
}
export let name = "port";
export const settings = { port: 1 };
export class Repo<T extends { id: string }> {
  last?: T;
}
