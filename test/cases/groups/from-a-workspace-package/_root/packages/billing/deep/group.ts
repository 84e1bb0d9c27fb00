import { group, singleton } from "di-gen";
import { Billing, Ledger } from "./billing.js";

export const billing = group(singleton(Billing, Ledger)).exposing<[Billing]>();
