import { container, scope, scoped, singleton, transient, use, value } from "di-gen";
import { Runner, LocalRunner, Named, type Step } from "./services.js";

export const App = container<{ runner: Runner }>(
  scope<{ runner: Runner; local: LocalRunner; named: Named }>(
    "job",
    scoped((): Step => ({ name: "scoped" })),
    singleton((): Step => ({ name: "singleton in the scope" })).named("last"),
    scoped(LocalRunner).with({ steps: use<Step[]>().local() }),
    transient(Runner),
  ),
  value<Step>({ name: "first" }),
  transient((): Step => ({ name: "second" })).named("last"),
  transient(Runner),
);
