export interface Job {
  start(): void;
}
export class Mail implements Job {
  start() {
    console.log("mail");
  }
}
export class Ledger implements Job {
  start() {
    console.log("ledger");
  }
}
export class Bills implements Job {
  constructor(readonly ledger: Ledger) {}
  start() {
    console.log("bills");
  }
}
