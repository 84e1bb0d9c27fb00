export class Leaf {}
export class Early {
  constructor(leaf: () => Leaf) {
    console.log("a thunk in a constructor gives", leaf());
  }
}
export class Parent {
  constructor(readonly child: () => Child) {}
}
export class Child {
  constructor(readonly parent: Parent) {}
}
export class Egg {
  constructor(hen: () => Hen) {
    hen();
  }
}
export class Hen {
  constructor(readonly egg: Egg) {}
}
export class Mirror {
  constructor(other: () => Mirror) {
    other();
  }
}
export class Page {}
export class Unread {}
