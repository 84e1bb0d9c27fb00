export { billing } from "./deep/group.js";
export { Billing, Ledger as PublicLedger } from "./deep/billing.js";
