import { container, group, singleton } from "di-gen";
import { Billing, Shipping } from "./services.js";
import storage from "./storage/index.js";

const billing = group(storage, singleton(Billing));
const shipping = singleton(Shipping);
export const App = container<{ billing: Billing; shipping: Shipping }>(billing, storage, shipping, billing);
