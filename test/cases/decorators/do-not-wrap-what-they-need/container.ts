import { container, decorate, singleton } from "di-gen";
import { type Journal, Journalled, measured, Meter, type Reports, Sales, Wire } from "./services.js";

export const Anything = container<{ reports: Reports; wire: Wire }>(singleton(Wire, Meter, Sales), decorate(measured));
export const OneType = container<{ reports: Reports; journal: Journal }>(singleton(Sales), decorate(Journalled));
