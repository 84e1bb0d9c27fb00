import { container, decorate, input, scope, transient } from "di-gen";
import { Tree, login, shouted, type Session } from "./services.js";

export const App = container<{ grow: (depth: number) => Tree }>(
  scope<{ login: (user: string) => Promise<Session> }>("request", input<string>("tenant")),
  transient(login),
  decorate(shouted),
);
