import { container, decorate, singleton, value } from "di-gen";
import * as s from "./services.js";

export interface Roots {
  frozen: Readonly<s.Limits>;
  limits: s.Limits;
  mailer: s.Mailer;
  sender: s.Sender;
  mailers: s.Mailer[];
  checks: s.Check[];
}

const App = container<Roots>(
  singleton(s.load, s.Smtp, s.Network),
  singleton(s.Disk).named("disk"),
  decorate(s.Retry),
  decorate(s.logged),
);
export const Tested = App.testing();
export const Overridden = App.override(value(s.fakeLimits), value(s.fakeMailer), value(s.fakeCheck));
