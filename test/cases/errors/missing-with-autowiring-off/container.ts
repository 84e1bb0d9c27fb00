import { autowire, container, singleton } from "di-gen";
import { Api } from "./services.js";

export const App = container<{ api: Api }>(autowire(false), singleton(Api));
