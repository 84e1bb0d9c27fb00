import { container, input, onDemand, onStart, scope, singleton, transient, when } from "di-gen";
import { type Clock, type Command, type Flaky, Git, Index, Motd, type Plugin, Timer, unlock, type Vault } from "./services.js";

export const App = container<{ index: Index; vault: Vault; clock: Clock; plugins: Plugin[]; flaky: Flaky }>(
  onDemand(),
  input<boolean>("git"),
  singleton(Index, unlock),
  singleton(Motd).eager(),
  transient(Timer),
  onStart((timer: Timer) => timer.start()),
  when((git: boolean) => git, singleton(Git)),
  scope<{ command: Command }>("run"),
);
export const Test = App.testing();
