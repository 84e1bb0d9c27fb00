export class Connection {
  constructor() {
    console.log("connected");
  }
}
export interface Mailer {
  readonly id: string;
}
export class Smtp implements Mailer {
  readonly id = "smtp";
  constructor(readonly connection: Connection) {}
}
export class Admin {
  constructor(readonly connect: () => Connection) {}
}
