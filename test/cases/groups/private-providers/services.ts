export class Db {}
export class Ledger {}
export interface Caller {
  id: string;
}
export class Invoices {
  constructor(readonly db: Db) {}
}
export class Billing {
  constructor(
    readonly invoices: Invoices,
    readonly caller: Caller,
  ) {}
}
export class Mailer {}
