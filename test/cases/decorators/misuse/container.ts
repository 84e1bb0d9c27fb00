import { container, decorate, input, scope, singleton } from "di-gen";
import { Smtp, Signed, Both, Audited, type Mailer, type Caller } from "./services.js";

export const App = container<{ mailer: Mailer }>(singleton(Smtp), decorate(Smtp), decorate(Both));
export const CaptiveApp = container<{}>(
  singleton(Smtp),
  scope<{ mailer: Mailer }>("request", input<Caller>("caller"), decorate(Signed)),
);
export const CyclicApp = container<{ mailer: Mailer }>(singleton(Smtp), decorate(Audited));
