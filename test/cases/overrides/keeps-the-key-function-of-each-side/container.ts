import { allow, container, input, singleton, when } from "di-gen";

export interface Step { readonly id: string }
export class Wash implements Step { readonly id: string = "wash"; }
export class Dry implements Step { readonly id = "dry"; }
export class SpyWash extends Wash { override readonly id = "spy"; }

export const App = container<{ steps: Record<string, Step> }>(
  input<boolean>("washes"),
  when((washes: boolean) => washes, singleton(Wash).keyedBy((step) => step.id)),
  singleton(Dry),
  allow("DI203"),
).override(singleton(SpyWash));
