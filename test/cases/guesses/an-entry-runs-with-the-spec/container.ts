import { container, exact, value } from "di-gen";
import { openPool, type Pool } from "./pool.js";

export class Orders {
  constructor(readonly pool: Pool) {}
}

export const App = container<{ orders: Orders }>(exact(), value(openPool()));
