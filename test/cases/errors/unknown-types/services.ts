import type { Queue } from "not-installed";
import type { Absent, Lost } from "./barrel.js";
import type { AppJobScope } from "./container.gen.js";
import { Base } from "./gone.js";

export class Box<T> {
  content?: T;
}
export class Api {
  constructor(
    untyped,
    readonly queue: Queue,
    readonly lost: Box<Lost>,
    readonly absent: Absent,
    readonly typo: Strnig,
    readonly open: () => AppJobScope,
    readonly again?: Queue,
  ) {}
}
export class Orphan extends Base {}
