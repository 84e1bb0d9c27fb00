export const defaults = { retries: 2 };
export enum Mode {
  Fast = "fast",
}
export class Client {
  constructor(readonly text: string) {}
}
export class Process {}
export class Api {
  constructor(
    readonly client: Client,
    readonly mode: Mode,
    readonly level: "low" | "high",
    readonly process: Process,
    readonly limits: { max: number },
    readonly late: unknown,
  ) {}
}
