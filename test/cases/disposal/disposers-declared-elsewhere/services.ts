export class Base {
  dispose() {
    console.log("inherited");
  }
}
export class Heir extends Base {}

export class Merged {}
export interface Merged {
  dispose(): void;
}
Merged.prototype.dispose = () => console.log("merged");

export class Augmented {}

export class Given {
  constructor(readonly dispose: () => void = () => console.log("parameter property")) {}
}

const key = "dispose";
export class Computed {
  [key]() {
    console.log("computed name");
  }
}
