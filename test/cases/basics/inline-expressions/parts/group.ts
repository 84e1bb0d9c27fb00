import { group, type Named, singleton, value } from "di-gen";
import * as services from "../services.js";
import { Client as Renamed, defaults as settings } from "../services.js";

interface Local {
  readonly host: string;
}

export const parts = group(
  value<Local>({ host: "example" }),
  singleton((local: Local, mode: Named<services.Mode, "mode">) => {
    // A local name that an import would otherwise take.
    const Client = "client";
    const defaults = JSON.stringify({ settings });
    return new Renamed(`${Client} of ${local.host}
  in ${mode} with ${defaults}`);
  }),
  value(services.Mode.Fast).named("mode"),
  singleton(async () => (await import("../late.js")).late).named("late"),
);
