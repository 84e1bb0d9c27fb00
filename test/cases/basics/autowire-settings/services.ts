export class Helper {}
export class User {
  constructor(
    readonly a: Helper,
    readonly b: Helper,
  ) {}
}
