import { container, scope, scoped, singleton, value } from "di-gen";
import { connect, Clock, Smtp, Signup, Unit, Orders } from "./services.js";

const App = container<{ signup: Signup }>(
  singleton(connect, Smtp, Clock),
  value(80).named("port"),
  scope<{ orders: Orders }>("request", scoped(Unit)),
);
export const TestApp = App.testing();
