import { group, value } from "di-gen";
import { openPool } from "./pool.js";

export const most = 3;
export const Pools = group(value(openPool()));
