import { container, transient, value } from "di-gen";
import { Report, Plain, lease, login, type Lease, type Session } from "./services.js";

export const App = container<{
  report: (day: string) => Report;
  plain: (id: number) => Plain;
  lease: (id: string) => Lease;
  login: (id: string) => Session;
}>(transient(lease, login), value("").named("from"), value("").named("to"));
