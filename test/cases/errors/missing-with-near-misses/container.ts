import { container } from "di-gen";
import { Server } from "./services.js";

export const App = container<{ server: Server }>();
export const TestApp = App.testing();
