export class Db {}
export class Copy {
  constructor(
    readonly from: Db,
    readonly to: Db,
  ) {}
}
export class Move {
  constructor(
    readonly target: Db,
    readonly a: Db,
    readonly b: Db,
  ) {}
}
export class Index {
  constructor(readonly dbs: Record<string, Db>) {}
}
