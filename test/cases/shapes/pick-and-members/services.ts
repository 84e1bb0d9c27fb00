export class Db {
  constructor(readonly url = "auto-wired") {}
}
export class Mailer {
  from = "me";
  send() {
    return `sent by ${this.from}`;
  }
}
export interface Config {
  port: number;
  primary: Db;
  replica: Db;
}
export type Ports = Pick<Config, "port">;
export class Api {
  constructor(
    readonly picked: Pick<Config, "port" | "primary">,
    readonly aliased: Ports,
    readonly omitted: Omit<Config, "replica">,
    readonly listen: Config["port"],
    readonly db: Config["replica"],
    readonly mixed: Pick<Config, "replica"> & { mailer: Mailer },
    readonly sender: Pick<Mailer, "send">,
    readonly send: Mailer["send"],
  ) {}
}
export class Loose {
  constructor(
    readonly picked: Pick<Config, "port" | "primary">,
    readonly db: Config["replica"],
  ) {}
}
