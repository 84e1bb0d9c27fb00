import { container, decorate, input, singleton, when } from "di-gen";
import { Free, type Plan, Teams, Trial } from "./services.js";

export const App = container<{ teams?: Teams }>(
  input<boolean>("trial"),
  singleton(Free),
  when((plan: Plan) => plan.seats > 1, singleton(Teams)),
  when((trial: boolean) => trial, decorate(Trial)),
);
// A condition cannot wait for the decorator that it decides on.
export const Own = container<{ plan: Plan }>(singleton(Free), when((plan: Plan) => plan.seats === 1, decorate(Trial)));
