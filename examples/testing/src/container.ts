import { container, input, scope, scoped, singleton } from "di-gen";
import { Basket, Billing, type Checkout, type Shopper } from "./checkout.js";
import { findGateway, HttpPayments } from "./payments.js";

export const App = container<{ billing: Billing }>(
  singleton(findGateway, HttpPayments, Billing),
  scope<{ basket: Basket; checkout: Checkout }>("request", input<Shopper>("shopper"), scoped(Basket)),
);
