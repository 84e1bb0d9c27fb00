import { createApp, createJobs } from "./container.gen.js";
import { refusal } from "./services.js";

const report = (error: unknown) =>
  console.log("the provider's own error:", error === refusal);
await createApp().catch(report);
await createJobs().createJobScope().catch(report);
