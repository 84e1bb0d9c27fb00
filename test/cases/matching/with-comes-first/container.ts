import { container, singleton, transient, use, value } from "di-gen";
import { Main, Scratch, Job, type Db } from "./services.js";

const later = transient(Scratch);
export const App = container<{ job: Job; db: Db }>(
  singleton(Main),
  value<Db>({ name: "replica" }).named("replica"),
  singleton(Job)
    .with({ replica: use<Db>(), db: use<Db>("replica"), own: singleton(Scratch), later })
    .with({ mode: value("slow"), retries: value(5) }),
);
