import { container, decorate, group, singleton, value } from "di-gen";
import { Stripe, FakeStripe, Retried, Once, type Payments, type Plugin } from "./services.js";

const kept = group(value<Plugin>({ name: "kept" }));
const App = container<{ payments: Payments; plugins: Plugin[] }>(
  singleton(Stripe).as<Payments>(),
  decorate(Retried),
  kept,
  value<Plugin>({ name: "dropped" }),
);
export const FakeApp = App.override(singleton(FakeStripe), decorate(Once), kept, value<Plugin>({ name: "added" }));
