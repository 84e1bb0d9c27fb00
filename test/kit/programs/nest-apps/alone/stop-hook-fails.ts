import type { OnModuleDestroy } from "@nestjs/common";
import { container, onStop } from "di-gen";
import { type Alone, log } from "../harness.js";

export class Pool implements OnModuleDestroy {
  onModuleDestroy = () => log("pool closed");
  dispose = () => log("pool released");
}

export class Outbox implements OnModuleDestroy {
  constructor(readonly pool: Pool) {}
  onModuleDestroy = () => Promise.reject(new Error("mail is left"));
}

export const App = container<{ outbox: Outbox }>(onStop((service: OnModuleDestroy) => service.onModuleDestroy()));

export const app: Alone = { logs: ["pool closed", "pool released", "error: mail is left"] };
