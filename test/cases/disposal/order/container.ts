import { container, scope, transient } from "di-gen";
import {
  Buffer,
  type Cart,
  type Newest,
  type Server,
  type Work,
} from "./services.js";

export const App = container<{ server: Server; newest: Newest }>(
  transient(Buffer),
  scope<{ cart: Cart }>("session", scope<{ work: Work }>("request")),
);
