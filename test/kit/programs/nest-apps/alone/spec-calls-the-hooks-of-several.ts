// The hooks that `migrate` writes to keep Nest's order without Nest.
import { container, onStart, onStop, singleton } from "di-gen";
import { type Alone, log } from "../harness.js";

export class Db {
  onModuleInit = async () => log("db init");
  onModuleDestroy = () => log("db destroy");
}

export class Warmer {
  onModuleInit = () => log("warmer init");
  onApplicationBootstrap = () => log("warmer bootstrap");
  onModuleDestroy = () => log("warmer destroy");
}

export class Flusher {
  onApplicationBootstrap = () => log("flusher bootstrap");
  onApplicationShutdown = () => log("flusher shutdown");
}

export const App = container<object>(
  singleton(Db, Warmer, Flusher).eager(),
  onStart(async (db: Db, warmer: Warmer, flusher: Flusher) => {
    await db.onModuleInit();
    warmer.onModuleInit();
    warmer.onApplicationBootstrap();
    flusher.onApplicationBootstrap();
  }),
  onStop((warmer: Warmer, db: Db, flusher: Flusher) => {
    warmer.onModuleDestroy();
    db.onModuleDestroy();
    flusher.onApplicationShutdown();
  }),
);

export const app: Alone = {
  run: () => log("serving"),
  logs: [
    "db init",
    "warmer init",
    "warmer bootstrap",
    "flusher bootstrap",
    "serving",
    "warmer destroy",
    "db destroy",
    "flusher shutdown",
  ],
};
