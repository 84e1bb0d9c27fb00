// Each runs once and at Nest's moment. What the spec has hooks for keeps the spec's order, and so does all that it needs.
import type { OnApplicationBootstrap, OnModuleDestroy, OnModuleInit } from "@nestjs/common";
import { container, onStart, onStop } from "di-gen";
import { type Alone, Hooked, log } from "../harness.js";

export class Pool extends Hooked {
  dispose = () => log("Pool released");
}

export class Users extends Hooked implements OnModuleInit, OnApplicationBootstrap, OnModuleDestroy {
  constructor(readonly pool: Pool) {
    super();
  }
}

export class Cache {
  constructor(readonly users: Users) {}
}

export const App = container<{ cache: Cache }>(
  onStart((service: OnApplicationBootstrap) => service.onApplicationBootstrap()),
  onStart((service: OnModuleInit) => void service.onModuleInit()),
  onStart((_: Cache) => log("Cache warmed")),
  onStop((service: OnModuleDestroy) => service.onModuleDestroy()),
  onStop((_: Cache) => log("Cache saved")),
);

const steps = (hook: string, ...names: string[]) =>
  names.flatMap((name) => [`${name} ${hook}`, `${name} ${hook} done`]);

export const app: Alone = {
  run: (nest) => log("own members:", Object.getOwnPropertyNames(nest.get(Cache).users)),
  logs: [
    ...steps("init", "Pool", "Users"),
    "Cache warmed",
    ...steps("bootstrap", "Pool", "Users"),
    'own members: ["label","pool"]',
    ...["destroy", "before SIGTERM", "shutdown SIGTERM"].flatMap((hook) => steps(hook, "Users", "Pool")),
    "Cache saved",
    "Pool released",
  ],
};
