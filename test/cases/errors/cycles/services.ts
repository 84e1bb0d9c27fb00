export class A {
  constructor(readonly b: B) {}
}
export class B {
  constructor(readonly c: C) {}
}
export class C {
  constructor(
    readonly a: A,
    readonly d: D,
  ) {}
}
export class D {
  constructor(readonly c: C) {}
}
export class Selfish {
  constructor(readonly self: Selfish) {}
}
