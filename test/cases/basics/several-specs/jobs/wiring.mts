import { container } from "di-gen";
import type { Db } from "../services.js";

export const worker = container<{ db: Db }>();
