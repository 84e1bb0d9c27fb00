import { container, decorate, group, input, onStart, singleton, transient, value, when } from "di-gen";
import { Core, Layer, slowly, type Step, type User } from "./services.js";

const Layers = group(
  input<string>("on"),
  when((on: string) => on.includes("a"), decorate(Layer).with({ mark: value("a") })),
  when((on: string) => on.includes("b"), decorate(Layer).with({ mark: value("b") })),
  decorate(Layer).with({ mark: value("always") }),
  when((on: string) => on.includes("s"), decorate(slowly)),
  when((on: string) => on.includes("c"), decorate(Layer).with({ mark: value("c") })),
  onStart((step: Step) => step.start()),
);
export const Shared = container<{ step: Step; user: User }>(singleton(Core), Layers);
export const Fresh = container<{ user: User }>(transient(Core), Layers);
export const Test = Shared.testing();
