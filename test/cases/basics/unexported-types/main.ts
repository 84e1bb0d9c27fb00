import { createApp } from "./container.gen.js";

const job = createApp().createJobScope();
console.log(job.hidden.size, job.reader.secret.tell(), job.inferred.nested.list, job.inferred === job.reader.inferred);
