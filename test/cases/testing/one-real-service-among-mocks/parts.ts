export interface Mailer {
  send(to: string): string;
}
export class Smtp implements Mailer {
  constructor(readonly host: string) {
    throw new Error("no network");
  }
  send() { return "real"; }
}
export class Retrying implements Mailer {
  constructor(readonly inner: Mailer) {}
  send(to: string) { return `retrying ${this.inner.send(to)}`; }
}
export class Users {
  #rows = ["real"];
  first() { return this.#rows[0]!; }
}
export class Db {
  dispose() { console.log("db closed"); }
}
export async function connect(): Promise<Db> {
  console.log("connecting");
  return new Db();
}
export class Session {
  user = "guest";
}
export class Signup {
  constructor(private mailer: Mailer, private users: Users, readonly db: Db) {}
  join() { return this.mailer.send(this.users.first()); }
}
export class Profile {
  constructor(readonly session: Session, readonly mailer: Mailer) {}
}
export class Server {
  constructor(readonly signup: Signup) {
    throw new Error("no port");
  }
}
export class Stranger {}
