import { container, onStart, singleton } from "di-gen";
import { Dry, Fake, type Job, type Step, Wash } from "./steps.js";

export const App = container<{ steps: Step[] }>(
  singleton(Wash, Dry).into("steps"),
  onStart((job: Job) => job.start()),
);
// The fake shares more types with Dry than with Wash, but the name of the collection decides.
export const Test = App.override(singleton(Fake).into("steps"));
