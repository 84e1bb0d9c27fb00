import type { Mailer } from "./mail.js";

export interface Visitor {
  readonly email: string;
}

export class Members {
  readonly emails = new Set<string>();
}

export class Signup {
  constructor(
    private readonly visitor: Visitor,
    private readonly members: Members,
    private readonly mailer: Mailer,
  ) {}

  join(): void {
    const { emails } = this.members;
    emails.add(this.visitor.email);
    this.mailer.send(this.visitor.email, `Welcome, member number ${emails.size}!`);
  }
}
