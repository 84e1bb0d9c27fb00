export const calls: string[] = [];
export interface Cache {
  size: number;
}
export function noCache(): Cache | undefined {
  calls.push("cache");
  return undefined;
}
export function zero() {
  calls.push("zero");
  return 0;
}
export function nothing() {
  calls.push("nothing");
  return null;
}
export class Reader {
  constructor(
    readonly zero: number,
    readonly empty: string,
    readonly off: boolean,
    readonly nothing: null,
    readonly missing: undefined,
    readonly list: string[],
    readonly cache?: Cache,
  ) {}
}
