import { Client } from "sdk";

export class Uploads extends Client {}

export class Downloads extends Client {
  constructor(url: string) {
    super(url);
  }
}

class Plain {}
class Logged extends Plain {
  constructor(..._args: any[]) {
    super();
  }
}
export class Clock extends Logged {}

function stamped<Base extends new (...args: any[]) => object>(base: Base) {
  return class extends base {
    constructor(...args: any[]) {
      super(...args);
    }
  };
}
class Journal {
  constructor(readonly url: string) {}
}
export class Audit extends stamped(Journal) {}
export class Note extends stamped(Plain) {}
