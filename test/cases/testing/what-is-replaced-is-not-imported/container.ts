import { value } from "di-gen";
import { type Mailer } from "./services.js";
import { App } from "./production.js";
import type { Server } from "./real.js";

export const FakeApp = App.override(value<Mailer>({ kind: "fake" }), value<Server>({ port: 0 }));
