export class Shared {}
export class Fresh {
  constructor(readonly shared: Shared) {}
}
export class Unlisted {}
export class User {
  constructor(
    readonly first: Fresh,
    readonly second: Fresh,
    readonly unlisted: Unlisted,
  ) {}
}
