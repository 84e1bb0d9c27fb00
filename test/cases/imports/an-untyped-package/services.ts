import { connect, type Client } from "queue";

export const shared: Client = connect("shared");
export class Worker {
  constructor(
    readonly client: Client,
    readonly spare: Client,
  ) {}
}
