export interface Store {
  kind: string;
}
export interface Mailer {
  kind: string;
}
export class Outbox {
  kind = "outbox";
}
export class Smtp implements Mailer {
  kind = "smtp";
}
export class Recording implements Mailer {
  readonly kind: string;
  constructor(outbox: Outbox) {
    this.kind = outbox.kind;
  }
}
