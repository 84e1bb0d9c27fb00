import { container, input, singleton, value, when } from "di-gen";

export interface Desk {
  readonly label: string;
}
export class Oak implements Desk {
  constructor(readonly label: string) {}
}
export const isNew = (isNew: boolean) => isNew;

export const App = container<{ desk: Desk }>(
  input<boolean>("isNew"),
  when(isNew, singleton(Oak).with({ label: value("new") })).otherwise(singleton(Oak).with({ label: value("old") })),
);
