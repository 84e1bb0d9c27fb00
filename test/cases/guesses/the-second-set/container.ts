import { absent, allow, container, exact, input, singleton } from "di-gen";
import { type DbSettings, Worker } from "./services.js";

const settings = input<DbSettings>("settings").spread();

export const Warned = container<{ worker: Worker }>(exact(), settings);
export const Allowed = container<{ worker: Worker }>(exact(2), settings, allow("DI211", Worker, "name"));
export const Settled = container<{ worker: Worker }>(exact(2), settings, singleton(Worker).with({ name: absent() }));
