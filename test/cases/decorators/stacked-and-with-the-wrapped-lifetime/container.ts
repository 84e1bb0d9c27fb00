import { container, decorate, group, scope, scoped, singleton, transient, value } from "di-gen";
import { Smtp, Prefix, Logged, retried, type Mailer } from "./services.js";

const decorators = group(decorate(Logged), decorate(retried).with({ times: value(3) }), singleton(Prefix));
export const App = container<{ mailer: Mailer; again: Mailer; plain: Smtp }>(decorators);
export const TransientApp = container<{ mailer: Mailer }>(decorators, transient(Smtp));
export const ScopedApp = container<{}>(decorators, scope<{ mailer: Mailer }>("job", scoped(Smtp)));
