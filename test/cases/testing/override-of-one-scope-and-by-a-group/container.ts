import { container, group, input, scope, scoped, singleton, value } from "di-gen";
import { Outbox, Smtp, Recording, type Store, type Mailer } from "./services.js";

export const App = container<{ mailer: Mailer; store: Store }>(
  singleton(Smtp),
  value<Store>({ kind: "app" }),
  scope<{ store: Store; mailer: Mailer }>(
    "request",
    scoped((): Store => ({ kind: "request" })),
  ),
);
export const FakeApp = App.override(
  group(singleton(Recording, Outbox)).exposing<[Mailer]>(),
  scope<{ user: string }>(
    "request",
    scoped((): Store => ({ kind: "fake" })),
    input<string>("user"),
  ),
);
