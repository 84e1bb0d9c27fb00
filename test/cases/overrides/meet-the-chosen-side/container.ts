import { container, decorate, group, input, scope, scoped, singleton, when } from "di-gen";
import { Bank, type Gateway, isLive, isRecording, NoRetry, Recorder, Retry, Sandbox } from "./services.js";

const Shop = container<{ gateway: Gateway }>(
  input<boolean>("live"),
  when(isLive, singleton(Bank), decorate(Retry)).otherwise(singleton(Sandbox)),
);
// Sandbox is listed on one side only, so on the other it replaces by its interface.
export const Safe = Shop.override(singleton(Sandbox));
// A decorator that replaces one is there only where that one was.
export const Once = Shop.override(input<boolean>("recording"), when(isRecording, decorate(NoRetry)));

const Jobs = container<object>(input<boolean>("recording"), scope<{ gateway: Gateway }>("job", scoped(Bank).eager()));
export const Recorded = Jobs.override(when(isRecording, scoped(Recorder)));
// A group stands for its entries, also where they name a scope that exists.
const ForJobs = group(scope<object>("job", scoped(Recorder)));
export const Grouped = Jobs.override(ForJobs);
