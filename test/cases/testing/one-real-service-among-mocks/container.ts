import { container, decorate, input, scope, scoped, singleton } from "di-gen";
import { connect, type Profile, Retrying, type Server, Session, Smtp } from "./parts.js";

export const App = container<{ server: Server }>(
  input<string>("host"),
  singleton(Smtp, connect),
  decorate(Retrying),
  scope<{ profile: Profile }>("request", scoped(Session)),
);
export const Test = App.testing();
