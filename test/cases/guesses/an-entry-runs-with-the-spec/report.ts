import { most } from "./limits.js";
import type { Pool } from "./pool.js";

export class Report {
  readonly rows = most;
  constructor(readonly pool: Pool) {}
}
