const sleep = (delay: number) => new Promise((wake) => setTimeout(wake, delay));
export const refusal = new Error("refused");
export class Log {
  dispose() {
    console.log("log closed");
    throw new Error("dropped, in favour of the cause");
  }
}
export class Pool {}
export class Queue {}
export async function* connect(_log: Log): AsyncGenerator<Pool> {
  await sleep(5);
  console.log("pool opened");
  yield new Pool();
  await sleep(1);
  console.log("pool closed");
}
export const subscribe = (): Promise<Queue> => Promise.reject(refusal);
export class Server {
  constructor(_pool: Pool, _queue: Queue) {
    console.log("never built");
  }
}
