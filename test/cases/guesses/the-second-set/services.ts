export interface DbSettings {
  url: string;
  name: string;
}
export class Worker {
  constructor(
    readonly url: string,
    readonly name = "worker",
  ) {}
}
