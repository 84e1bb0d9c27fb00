export class A {
  /** @inject */
  b!: B;
  /** @inject */
  private hidden!: B;
  /** @inject */
  readonly fixed!: B;
  /** @inject */
  untyped;
}
/** @singleton @transient */
export class B {
  constructor(readonly a: A) {}
}
