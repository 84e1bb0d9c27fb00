const made = <T>(instance: T) => (
  console.log(`built ${JSON.stringify(instance)}`),
  instance
);
export const makeZero = (): number => made(0);
export const makeEmpty = (): string => made("");
export const makeNo = (): boolean => made(false);
export const makeNothing = (): Date | null => made(null);
export const makeMissing = (): RegExp | undefined => made(undefined);
export class Reader {
  readonly all: unknown[];
  constructor(
    zero: number,
    empty: string,
    no: boolean,
    nothing: Date | null,
    missing: RegExp | undefined,
  ) {
    this.all = [zero, empty, no, nothing, missing];
  }
}
