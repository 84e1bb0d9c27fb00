import type { OnModuleInit } from "@nestjs/common";
import { container, onStart } from "di-gen";
import { type Alone, log } from "../harness.js";

export class Rates implements OnModuleInit {
  constructor() {
    Object.freeze(this);
  }

  onModuleInit() {
    log("init");
  }

  onModuleDestroy() {
    log("destroy");
  }
}

export const App = container<{ rates: Rates }>(onStart((service: OnModuleInit) => service.onModuleInit()));

export const app: Alone = { logs: ["warning: Rates is frozen", "init", "destroy"] };
