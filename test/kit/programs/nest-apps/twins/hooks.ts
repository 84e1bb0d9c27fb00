// All five, on an input, a root, classes that are no roots, a function's result and a controller.
import { Controller, Inject, Injectable, Module } from "@nestjs/common";
import { container, input, singleton } from "di-gen";
import { Hooked, log, type Twin } from "../harness.js";

export class Settings extends Hooked {}

@Module({ providers: [Settings], exports: [Settings] })
class SettingsModule {}

@Injectable()
export class Database extends Hooked {
  constructor(readonly settings: Settings) {
    super();
  }
}

/** It has no hooks, but makes the chain of needs longer. */
@Injectable()
export class Table {
  constructor(readonly database: Database) {}
}

export interface Mailer {
  readonly host: string;
}

class Smtp extends Hooked {
  host = "mail";
}

export const connect = (): Mailer => new Smtp();

@Injectable()
export class Users extends Hooked {
  constructor(
    readonly table: Table,
    @Inject("mailer") readonly mailer: Mailer,
  ) {
    super();
  }
}

export abstract class Gauge extends Hooked {}

/** It is two roots. */
export class Metrics extends Gauge {}

@Controller()
class Home extends Hooked {
  constructor(readonly users: Users) {
    super();
  }
}

export const App = container<{ users: Users; metrics: Metrics; gauge: Gauge }>(
  input<Settings>("settings"),
  singleton(Users, Database, Table, Metrics, connect),
);
export const Wired = container<object>(
  input<Settings>("settings"),
  input<Mailer>("mailer"),
  singleton(Users, Database, Table, Metrics).resolvable(),
).testing();

export const app: Twin = {
  providers: [Users, Database, Table, Metrics, { provide: "mailer", useFactory: connect }],
  module: () => ({ controllers: [Home] }),
  options: () => ({ imports: [SettingsModule], inputs: { settings: Settings } }),
  wiredInputs: { mailer: "mailer" },
  run: () => log("serving"),
  shows: [
    "Database init done",
    "Smtp bootstrap done",
    "Users destroy done",
    "Metrics before SIGTERM done",
    "Database shutdown SIGTERM done",
  ],
};
