import { container, group, singleton, transient } from "di-gen";
import { Clock, Socket, Client, Billing, Shipping } from "./services.js";

const http = group(singleton(Client, Clock), transient(Socket));
export const App = container<{ billing: Billing; shipping: Shipping }>(
  group(http, singleton(Billing)).exposing<[Billing]>(),
  group(http, singleton(Shipping)).exposing<[Shipping]>(),
);
