import { group, value } from "di-gen";
import limits from "./limits.json" with { type: "json" };

export const settings = group(value(limits.max).named("max"));
