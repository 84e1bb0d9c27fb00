// A module far down the imports uses a root as it starts, so it must start later.
import { Injectable, Module } from "@nestjs/common";
import { container, input } from "di-gen";
import { type Alone, log } from "../harness.js";

export class Settings {
  onModuleInit = () => log("settings read");
}

@Module({ providers: [Settings], exports: [Settings] })
class SettingsModule {}

@Injectable()
export class Database {
  isOpen = false;
  constructor(readonly settings: Settings) {}
  onModuleInit = () => log("database opens", (this.isOpen = true));
}

@Injectable()
class Seeder {
  constructor(private readonly database: Database) {}
  onModuleInit = () => log("seeds an open database", this.database.isOpen);
}

function nested(depth: number): object {
  const module = class Layer {};
  return depth === 0 ? { module, providers: [Seeder] } : { module, imports: [nested(depth - 1)] };
}

export const App = container<{ database: Database }>(input<Settings>("settings"));

export const app: Alone = {
  module: () => ({ imports: [nested(8) as never] }),
  options: () => ({ imports: [SettingsModule], inputs: { settings: Settings } }),
  logs: ["settings read", "database opens true", "seeds an open database true"],
};
