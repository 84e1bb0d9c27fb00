import { container } from "di-gen";
import { Pools } from "./limits.js";
import type { Report } from "./report.js";

export const Indirect = container<{ report: Report }>(Pools);
