import { container, singleton } from "di-gen";
import { Email, Sms, All, type Notifier } from "./services.js";

export const App = container<{ notifier: Notifier }>(singleton(Email), singleton(All).as<Notifier>(), singleton(Sms));
