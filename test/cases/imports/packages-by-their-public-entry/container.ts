import { container, input, singleton, value } from "di-gen";
import { Table } from "./services.js";
import legacy from "legacy";
import { Client, type Row, type Socket } from "orm";
import type { Recorder } from "orm/testing";

export const App = container<{ client: Client; table: Table<Row>; recorder: Recorder; pool: legacy.Pool }>(
  singleton(Client),
  input<Socket>("socket"),
  value<Recorder>({ calls: 1 }),
  singleton(() => new legacy.Pool()),
);
