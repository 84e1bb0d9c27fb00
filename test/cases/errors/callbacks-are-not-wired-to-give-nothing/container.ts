import { container } from "di-gen";
import { Api } from "./services.js";

export const App = container<{ api: Api }>();
