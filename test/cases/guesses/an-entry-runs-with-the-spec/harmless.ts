import { container, exact, singleton, value } from "di-gen";
import { openPool, type Pool, Quiet } from "./pool.js";

export class Prices {
  constructor(
    readonly pool: Pool,
    readonly quiet: Quiet,
    readonly limit: number,
    readonly rates: Map<string, Quiet>,
  ) {}
}

export const Harmless = container<{ prices: Prices }>(
  exact(2),
  singleton(() => openPool()),
  value(new Quiet()),
  value(Number(" 3".trim())).named("limit"),
  value(new Map<string, Quiet>()),
);
