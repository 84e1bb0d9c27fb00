// di-gen builds an instance of a class that is also a module's token. Each keeps its own, and both get their hooks.
import { container, singleton } from "di-gen";
import { type Alone, log } from "../harness.js";

export class Connection {
  constructor(readonly host: string) {}
  onModuleInit = () => log("connects to", this.host);
}

export const connect = () => new Connection("replica");

export class Reports {
  constructor(readonly connection: Connection) {}
}

export const App = container<{ reports: Reports }>(singleton(connect));

export const app: Alone = {
  module: () => ({ providers: [{ provide: Connection, useFactory: () => new Connection("primary") }] }),
  run: (nest) => log(nest.get(Connection).host, nest.get(Reports).connection.host),
  logs: ["connects to replica", "connects to primary", "primary replica"],
};
