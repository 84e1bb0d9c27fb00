import { container } from "di-gen";
import { type Mail, Settings, type Store } from "./settings.js";

// An offset in the group's file is also an offset in this statement, which is not the place to report.
export const App = container<{ mail: Mail; store: Store }>(Settings);
