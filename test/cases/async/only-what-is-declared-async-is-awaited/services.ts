export class Pool {}
export const connect = async () => new Pool();
export class Query {
  constructor(readonly pool: Pool) {}
  then() {
    console.log("then was called");
  }
}
export class Token {}
export const issue = async () => new Token();
export class Signed {
  constructor(readonly token: Token) {}
  then() {
    console.log("then was called");
  }
}
export const endless = new Promise<string>(() => {});
export class Server {
  constructor(
    readonly query: Query,
    readonly signed: Signed,
    readonly stop: Promise<string>,
    readonly ready: Promise<number>,
  ) {}
}
