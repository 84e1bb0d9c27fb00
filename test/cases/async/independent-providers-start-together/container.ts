import { container, singleton } from "di-gen";
import { connect, migrate, type Server, warm } from "./services.js";

export const App = container<{ server: Server }>(
  singleton(connect, warm, migrate),
);
