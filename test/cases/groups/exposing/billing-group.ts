import { group, singleton, value } from "di-gen";
import { Db, Billing, Invoicing, type Job } from "./services.js";

export const billing = group(singleton(Db).with({ name: value("billing") }), singleton(Billing, Invoicing)).exposing<
  [Billing, Job]
>();
