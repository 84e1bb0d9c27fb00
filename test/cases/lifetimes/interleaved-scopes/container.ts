import { container, input, scope, scoped } from "di-gen";
import { type Handler, Work } from "./services.js";

export const App = container<{}>(
  scope<{ handler: Handler }>("request", input<string>("user"), scoped(Work)),
);
