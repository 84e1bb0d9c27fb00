import { container, exact, value } from "di-gen";
import { openPool, type Pool } from "./pool.js";

export const Apart = container<{ pool: Pool }>(exact(2), value(openPool()));
