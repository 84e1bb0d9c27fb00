let count = 0;
class Numbered {
  readonly id = ++count;
}
export class Clock extends Numbered {}
export class Cache extends Numbered {}
export class Cart extends Numbered {}
export class Work extends Numbered {}
export class Token extends Numbered {}
export class Helper extends Numbered {}
export class Needs {
  constructor(
    readonly clock: Clock,
    readonly cache: Cache,
    readonly cart: Cart,
    readonly work: Work,
    readonly token: Token,
    readonly helper: Helper,
  ) {}
}
