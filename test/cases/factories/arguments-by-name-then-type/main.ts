import { createApp } from "./container.gen.js";
import { Employee, PdfReport } from "./services.js";

const app = createApp();
const report = app.make("r1", "Sales", new Employee(), 3) as PdfReport;
console.log(report.text, report.db === app.db, report !== app.make("r1", "Sales", new Employee(), 3));
app.dispose();
report.dispose();
