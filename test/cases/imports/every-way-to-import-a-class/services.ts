import type { Barrelled as Other, Typed } from "./barrel.js";
import type * as all from "./barrel.js";
import type Anonymous from "./parts/anonymous.js";
import type Whatever from "./parts/default.js";
import type { Renamed } from "./parts/renamed.js";
import type { Outer } from "./parts/spaced.js";

export class Api {
  constructor(
    readonly a: Typed,
    readonly b: Whatever,
    readonly c: Anonymous,
    readonly d: Renamed,
    readonly e: Outer.Inner.Spaced,
    readonly f: Other,
    readonly g: all.Listed,
    readonly h: import("./parts/typed.js").Typed,
  ) {}
}
