import { container, scope, scoped, singleton } from "di-gen";
import { ConsoleLogger, type Logger } from "./services.js";

export const App = container<{ logger: Logger }>(
  singleton(ConsoleLogger),
  scope<{ logger: Logger }>(
    "job",
    scoped((logger: Logger): Logger => ({ prefix: `${logger.prefix}/job` })),
  ),
);
