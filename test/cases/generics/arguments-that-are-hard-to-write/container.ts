import { container, input, singleton } from "di-gen";
import { Queue, Api, type Runner, type Url } from "./services.js";

export const App = container<{ runner: Runner; queue: Queue<unknown>; api: Api }>(singleton(Queue), input<Url>("url"));
