export class Log {
  dispose() {
    console.log("log closed");
  }
}
export class Pool {
  dispose() {
    console.log("pool closed");
  }
}
export async function connect(_log: Log): Promise<Pool> {
  await new Promise((wake) => setTimeout(wake, 2));
  console.log("pool opened");
  return new Pool();
}
export class Repository {
  constructor(_pool: Pool) {
    console.log("wrong: built on a closed owner");
  }
}
