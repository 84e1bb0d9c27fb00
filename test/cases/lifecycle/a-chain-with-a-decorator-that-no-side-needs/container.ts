import { container, decorate, input, onStart, singleton, when } from "di-gen";

export interface Store { readonly id: string }
export class Disk implements Store { readonly id = "disk"; }
export const cached = ({ id }: Store): Store => ({ id: `cached ${id}` });
export const logged = ({ id }: Store): Store => ({ id: `logged ${id}` });
export const isOn = (on: boolean) => on;

export const App = container<{ stores: Store[] }>(
  input<boolean>("on"),
  onStart((store: Store) => console.log("starts", store.id)),
  when(isOn, decorate(cached), singleton(Disk)),
  decorate(logged),
).override(when(isOn, decorate(logged)));
