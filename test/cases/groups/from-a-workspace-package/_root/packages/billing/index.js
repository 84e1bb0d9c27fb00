export class PublicLedger {}
export class Billing { constructor(ledger) { this.ledger = ledger; } }
