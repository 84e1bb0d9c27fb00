import { container, singleton, value } from "di-gen";
import { shared, Worker } from "./services.js";
import { connect } from "queue";

export const App = container<{ worker: Worker }>(
  value(shared).named("client"),
  singleton(() => connect("spare")).named("spare"),
);
