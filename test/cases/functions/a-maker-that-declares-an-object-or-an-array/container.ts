import { container, exact } from "di-gen";

export class Db { readonly url = "db"; }
export interface Rule { readonly id: string }
export const makeUsers = (db: Db): { find(): string } => ({ find: () => db.url });
export const makeRules = (): Rule[] => [{ id: "made" }];
export const makeParts = (): { db: Db } => { throw new Error("its members have providers"); };

export const App = container<{
  users: ReturnType<typeof makeUsers>;
  rules: ReturnType<typeof makeRules>;
  parts: ReturnType<typeof makeParts>;
}>(exact(2));
