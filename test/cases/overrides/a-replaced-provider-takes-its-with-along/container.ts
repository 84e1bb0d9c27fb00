import { container, singleton } from "di-gen";

export interface Store { readonly id: string }
export class Disk implements Store { readonly id = "disk"; }
export class Memory implements Store { readonly id = "memory"; }
export interface Cache { readonly size: number }
export const makeCache = (store: Store): Cache => ({ size: store.id.length });
export class NoCache implements Cache { readonly size = 0; }

export const App = container<{ cache: Cache; store: Store }>(singleton(Disk), singleton(makeCache).with({ store: singleton(Memory) }))
  .override(singleton(NoCache))
  .override(singleton(Memory));
