import { container, group, singleton, value } from "di-gen";
import { Client, Billing, Shipping, type Endpoint } from "./services.js";

const http = group(singleton(Client));
const billing = group(http, value<Endpoint>({ url: "billing" }), singleton(Billing)).exposing<[Billing]>();
const shipping = group(http, value<Endpoint>({ url: "shipping" }), singleton(Shipping)).exposing<[Shipping]>();
export const App = container<{ billing: Billing; shipping: Shipping }>(billing, shipping);
