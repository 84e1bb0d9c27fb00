import { container, scope } from "di-gen";
import type { Cache, Pool, Socket, Work } from "./services.js";

export const Sync = container<{ cache: Cache; pool: Pool }>(
  scope<{ work: Work }>("request"),
);
export const Async = container<{ cache: Cache; pool: Pool; socket: Socket }>();
