import { container, scope, singleton } from "di-gen";
import {
  type Checkout,
  Mailer,
  Pool,
  type Profile,
  Reports,
  Server,
} from "./services.js";

export const App = container<{ server: Server }>(
  singleton(Server, Pool, Mailer, Reports),
  scope<{ checkout: Checkout; profile: Profile }>("request"),
);
