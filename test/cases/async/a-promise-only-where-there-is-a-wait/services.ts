export class Pool {}
export class Transaction {}
export class Index {}
export class Socket {
  async [Symbol.asyncDispose]() {}
}
export const connect = async () => new Pool();
export const begin = async (_pool: Pool) => new Transaction();
export const load = async () => new Index();
