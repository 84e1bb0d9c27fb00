export interface Runner {
  run(): void;
}
export class Slot<T> {
  value?: T;
}
export class Queue<T> implements Runner {
  constructor(readonly slot: Slot<T>) {}
  run() {}
}
export type Url = `https://${string}`;
export enum Colour {
  Red,
  Green,
}
export class Api {
  constructor(
    readonly url: Url,
    readonly a: Slot<`\`${number}`>,
    readonly b: Slot<Uppercase<string>>,
    readonly c: Slot<[Api, number?]>,
    readonly d: Slot<Colour.Red>,
  ) {}
}
