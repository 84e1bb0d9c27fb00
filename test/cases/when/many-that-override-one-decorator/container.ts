import { container, decorate, input, singleton, value, when } from "di-gen";

export class Repo { constructor(readonly path: string = "repo") {} }
export const logged = (inner: Repo, level: number) => new Repo(`${level}(${inner.path})`);

export const App = container<{ repo: Repo }>(input<number[]>("on"), singleton(Repo), decorate(logged).with({ level: value(0) }));
export const Other = App.override(
  when((on: number[]) => on.includes(1), decorate(logged).with({ level: value(1) })),
  when((on: number[]) => on.includes(2), decorate(logged).with({ level: value(2) })),
  when((on: number[]) => on.includes(3), decorate(logged).with({ level: value(3) })),
  when((on: number[]) => on.includes(4), decorate(logged).with({ level: value(4) })),
  when((on: number[]) => on.includes(5), decorate(logged).with({ level: value(5) })),
  when((on: number[]) => on.includes(6), decorate(logged).with({ level: value(6) })),
  when((on: number[]) => on.includes(7), decorate(logged).with({ level: value(7) })),
  when((on: number[]) => on.includes(8), decorate(logged).with({ level: value(8) })),
  when((on: number[]) => on.includes(9), decorate(logged).with({ level: value(9) })),
  when((on: number[]) => on.includes(10), decorate(logged).with({ level: value(10) })),
  when((on: number[]) => on.includes(11), decorate(logged).with({ level: value(11) })),
  when((on: number[]) => on.includes(12), decorate(logged).with({ level: value(12) })),
  when((on: number[]) => on.includes(13), decorate(logged).with({ level: value(13) })),
  when((on: number[]) => on.includes(14), decorate(logged).with({ level: value(14) })),
  when((on: number[]) => on.includes(15), decorate(logged).with({ level: value(15) })),
  when((on: number[]) => on.includes(16), decorate(logged).with({ level: value(16) })),
  when((on: number[]) => on.includes(17), decorate(logged).with({ level: value(17) })),
  when((on: number[]) => on.includes(18), decorate(logged).with({ level: value(18) })),
  when((on: number[]) => on.includes(19), decorate(logged).with({ level: value(19) })),
  when((on: number[]) => on.includes(20), decorate(logged).with({ level: value(20) })),
  when((on: number[]) => on.includes(21), decorate(logged).with({ level: value(21) })),
  when((on: number[]) => on.includes(22), decorate(logged).with({ level: value(22) })),
  when((on: number[]) => on.includes(23), decorate(logged).with({ level: value(23) })),
  when((on: number[]) => on.includes(24), decorate(logged).with({ level: value(24) })),
  when((on: number[]) => on.includes(25), decorate(logged).with({ level: value(25) })),
);
export const Chosen = App.override(decorate(logged).with({ level: value(3) }), decorate(logged).with({ level: value(25) }));
