export interface Clock {
  now(): number;
}

class Base {
  constructor(readonly clock: Clock) {}
}
export class A extends Base {}
export class B extends Base {}
export class C extends Base {}
export class D extends Base {}
export class E {
  constructor(readonly time: Clock) {}
}
export class Of<T> {
  tag?: T;
  constructor(readonly clock: () => Clock) {}
}
