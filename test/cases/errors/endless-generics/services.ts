export class Pair<A, B> {
  tag?: [A, B];
}
export class Grow<T> {
  constructor(
    readonly left: Grow<Pair<T, T>>,
    readonly right: Grow<T[]>,
  ) {}
}
