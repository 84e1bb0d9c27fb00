export class Db {
  constructor(readonly url: string) {}
}
export class Copy {
  constructor(
    readonly from: Db,
    readonly to: Db,
  ) {}
}
