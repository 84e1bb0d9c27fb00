import { container, singleton } from "di-gen";
import { Users, Orders, Shop } from "./services.js";

export const App = container<{ shop: Shop }>();
export const ListedApp = container<{ shop: Shop }>(singleton(Users, Orders));
