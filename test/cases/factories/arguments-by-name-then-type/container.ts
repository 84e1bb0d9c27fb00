import { container, singleton } from "di-gen";
import { Db, PdfReport, type MakeReport } from "./services.js";

export const App = container<{ make: MakeReport; db: Db }>(singleton(PdfReport));
