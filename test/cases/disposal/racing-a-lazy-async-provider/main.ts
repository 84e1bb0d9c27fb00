import { createApp, createJobs } from "./container.gen.js";

const app = createApp();
const callers = [app.pool(), app.repository()].map((call) =>
  call.catch(String),
);
await app.dispose();
console.log(await Promise.all(callers));

const jobs = createJobs();
const opening = jobs.createJobScope().catch(String);
await jobs.dispose();
console.log(await opening);
