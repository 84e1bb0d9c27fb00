import { container, singleton } from "di-gen";
import { Base, Derived, Stranger, type Closeable, type Mailer } from "./services.js";

export const App = container<{ base: Base; derived: Derived }>(singleton(Derived, Base));
export const InheritedApp = container<{ base: Base; closeable: Closeable }>(singleton(Derived));
export const AsApp = container<{ mailer: Mailer; closeable: Closeable; stranger: Stranger; base: Base }>(
  singleton(Base),
  singleton(Stranger).as<Mailer>().as<Closeable>(),
);
