import { container, scope, transient } from "di-gen";
import { type Handler, type Server, TempFile, Upload } from "./services.js";

export const App = container<{ server: Server }>(
  transient(Upload, TempFile),
  scope<{ handler: Handler }>("request"),
);
