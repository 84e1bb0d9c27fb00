import type { OnModuleInit } from "@nestjs/common";
import { container, onStart } from "di-gen";
import { type Alone, log } from "../harness.js";

export class Pool implements OnModuleInit {
  onModuleInit = () => log("init");
  onModuleDestroy = () => log("destroy");
}

export const App = container<{ pool: Pool }>(onStart((service: OnModuleInit) => service.onModuleInit()));

export const app: Alone = {
  options({ createApp }) {
    const made = createApp();
    return { create: () => made };
  },
  logs: ["init", "destroy"],
};
