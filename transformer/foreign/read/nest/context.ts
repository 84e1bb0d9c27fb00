import type { LoadOrder } from "../source/load-order.js";
import type { ByHand } from "./api-uses.js";
import type { Injection } from "./injection.js";
import type { Objects } from "./objects.js";
import type { Packages } from "./packages.js";
import type { Release } from "./release.js";
import type { Source } from "./source.js";

/** What it takes to read the modules and providers of one app. */
export interface Context {
  readonly source: Source;
  readonly objects: Objects;
  readonly release: Release;
  readonly order: LoadOrder;
  readonly byHand: ByHand;
  readonly injection: Injection;
  readonly packages: Packages;
}
