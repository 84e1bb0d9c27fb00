import { container, input, onStart, onStop, scope, scoped, singleton } from "di-gen";
import { Db, type Legacy, type Repo, Upload } from "./services.js";

export const App = container<{ repo: Repo }>(
  input<(step: string) => any>("driver"),
  onStart((service: Legacy) => service.start()),
  onStop((service: Legacy) => service.stop()),
);

export const WithAsyncScope = container<{ repo: Repo }>(
  input<(step: string) => any>("driver"),
  singleton(Db),
  scope<{ upload: Upload }>("request", scoped(Upload)),
  onStart((service: Legacy) => service.start()),
  onStop((service: Legacy) => service.stop()),
);
