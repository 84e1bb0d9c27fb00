import { bare, container, onDemand, singleton } from "di-gen";

export interface Db { readonly id: string }
export interface Cache { readonly size: number }
export const connect = async (): Promise<Db> => ({ id: "db" });
export const warm = async (): Promise<Cache> => ({ size: 1 });
export interface Step { readonly id: string }
export class Wash implements Step { readonly id = "wash"; }
export class Hen { constructor(readonly egg: () => Egg) {} }
export class Egg { constructor(readonly hen: Hen) {} }

export const App = container<{ db: Db; cache: Cache; steps: Step[]; byId: Map<string, Step>; hen: Hen }>(
  bare(),
  onDemand(),
  singleton(connect, warm, Hen, Egg),
  singleton(Wash).keyedBy((step) => step.id),
);
