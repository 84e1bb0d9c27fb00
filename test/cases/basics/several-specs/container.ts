import { container } from "di-gen";
import { Db, Web } from "./services.js";

export const App = container<{ web: Web }>();
export const AdminApp = container<{ db: Db }>();
export const EmptyApp = container<object>();
