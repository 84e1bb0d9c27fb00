import { createApp } from "./container.gen.js";

const app = createApp();
const job = app.createJobScope();
console.log(app.runner.names());
console.log(job.runner.names());
console.log(job.local.names());
console.log("the nearer name wins:", job.named.steps["last"]?.name);
