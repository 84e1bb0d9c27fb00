import { container, singleton } from "di-gen";
import { fail, type Server, train } from "./services.js";

export const App = container<{ server: Server }>(singleton(train, fail));
