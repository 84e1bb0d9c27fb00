import { container, singleton, transient } from "di-gen";
import { Shared, Fresh, Unlisted, User } from "./services.js";

export const App = container<{ user: User; fresh: Fresh; unlisted: Unlisted }>(singleton(Shared), transient(Fresh));
