export class Label {
  constructor(readonly name: string) {}
}
export class Stamp {
  constructor(readonly name: string) {}
}
export class Audit {
  constructor(readonly name: string) {}
}
export class Cart {
  constructor(readonly stamp: Stamp) {}
}
export class Page {
  constructor(
    readonly label: Label,
    readonly stamp: Stamp,
    readonly audit: Audit,
    readonly cart: Cart,
  ) {}
}
