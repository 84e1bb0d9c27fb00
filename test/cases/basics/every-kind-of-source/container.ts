import { container, singleton } from "di-gen";
import { Clock, Pool, createLogger, Box, type Logger, type Greeter, type Farewell } from "./services.js";

export const App = container<{ pool: Pool; greeter: Greeter; farewell: Farewell; box: Box<Clock> }>(
  singleton(Clock, Pool.open, createLogger, Box<Clock>),
  singleton((logger: Logger): Greeter => ({ greeting: `${logger.prefix} hello` })),
  singleton(function (greeter: Greeter): Farewell {
    return { words: `${greeter.greeting}, goodbye` };
  }),
);
