import { Core } from "@letters/core";
import { container, exact, onStart, onStop, singleton } from "di-gen";
import type { Courier } from "./courier.js";
import { LoggingMailer } from "./mailer.js";

export const Worker = container<{ courier: Courier }>(
  exact(2),
  Core,
  singleton(LoggingMailer),
  onStart((courier: Courier) => courier.start()),
  onStop((courier: Courier) => courier.stop()),
);
