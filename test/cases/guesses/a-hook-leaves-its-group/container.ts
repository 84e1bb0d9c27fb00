import { container, exact, group, onStart, singleton } from "di-gen";
import { Bills, type Job, Mail } from "./services.js";

const Billing = group(singleton(Bills), onStart((job: Job) => job.start())).exposing<[Bills]>();

export const App = container<{ mail: Mail; bills: Bills }>(singleton(Mail), Billing);
export const Alone = container<{ bills: Bills }>(exact(2), Billing);
