import type { Db as Aliased } from "@/shared/db.js";
import type { Db as Linked } from "shared/db.js";
import type { Db } from "./shared/db.js";

export class Api {
  constructor(
    readonly a: Aliased,
    readonly b: Linked,
    readonly c: Db,
  ) {}
}
