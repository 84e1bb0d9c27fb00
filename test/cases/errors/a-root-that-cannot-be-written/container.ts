import { container, singleton } from "di-gen";
import { secret } from "./services.js";

export const App = container<{ secrets: ReadonlyMap<string, ReturnType<typeof secret>> }>(singleton(secret));
