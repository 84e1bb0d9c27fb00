import { container, scope, transient } from "di-gen";
import {
  type Early,
  type Egg,
  Mirror,
  type Page,
  type Parent,
  type Unread,
} from "./services.js";

export const App = container<{
  early: Early;
  parent: Parent;
  egg: () => Egg;
  mirror: Mirror;
}>(transient(Mirror), scope<{ page: Page; unread: Unread }>("request"));
