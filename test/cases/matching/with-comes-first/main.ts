import { createApp } from "./container.gen.js";

const { job, db } = createApp();
console.log(
  job.replica.name,
  job.db.name,
  job.own.name,
  job.later().name,
  job._mode,
  job.deps.retries,
  job.deps.db.name,
);
console.log("private providers stay private:", db.name);
