export class Cache {
  dispose() {}
}
export function noCache(): Cache | undefined {
  return undefined;
}
export class Unit {
  constructor(
    readonly id: string,
    readonly cache: Cache | undefined,
    readonly spare: Cache | null,
    readonly later: Promise<Cache>,
  ) {}
  dispose() {
    console.log("closed", this.id);
  }
}
