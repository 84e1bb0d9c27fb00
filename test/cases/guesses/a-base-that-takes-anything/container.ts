import { container, value } from "di-gen";
import type { Audit, Clock, Downloads, Note, Uploads } from "./services.js";

export const App = container<{ uploads: Uploads; downloads: Downloads; clock: Clock; audit: Audit; note: Note }>(
  value("s3://files").named("url"),
);
