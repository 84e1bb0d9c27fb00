import { container, input, singleton, when } from "di-gen";

export interface Db { readonly id: string }
export class Memory implements Db { readonly id = "memory"; }
export const connect = async (): Promise<Db> => ({ id: "remote" });
export class Ticket { constructor(readonly id: string, readonly db: Db) {} }
export class Desk { constructor(readonly newTicket: (id: string) => Ticket) {} }
export const isLocal = (local: boolean) => local;

export const App = container<{ desks: Desk[] }>(
  input<boolean>("local"),
  when(isLocal, singleton(Memory), singleton(Desk)).otherwise(singleton(connect)),
);
