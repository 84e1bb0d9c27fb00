export interface Reader {
  find(): string;
}
export interface Repo extends Reader {
  save(): void;
}
export class Sql implements Repo {
  find() {
    return "raw";
  }
  save() {}
}
export class Checked implements Repo {
  readonly inner: Repo;
  constructor({ inner }: { inner: Repo }) {
    this.inner = inner;
  }
  find() {
    return `checked ${this.inner.find()}`;
  }
  save() {}
}
export class Cached implements Reader {
  constructor(readonly inner: Reader) {}
  find() {
    return `cached ${this.inner.find()}`;
  }
}
export class Mailer {
  send() {
    return "sent";
  }
}
export function logged(mailer: Mailer): Mailer {
  return { send: () => `logged ${mailer.send()}` };
}
