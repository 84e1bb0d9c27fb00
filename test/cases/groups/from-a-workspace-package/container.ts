import { container } from "di-gen";
import { type Billing, billing } from "billing";

export const App = container<{ billing: Billing }>(billing);
