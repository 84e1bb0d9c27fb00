import { container, discover, group, singleton } from "di-gen";
import { type Handler } from "./services.js";

const found = discover<Handler<any>>();
export const App = container<{ handlers: Handler<any>[] }>(group(singleton(found)).exposing<[Handler<any>]>());
