export class Ledger {}
export class Billing {
  constructor(readonly ledger: Ledger) {}
}
