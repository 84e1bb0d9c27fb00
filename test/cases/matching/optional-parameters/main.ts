import { createApp } from "./container.gen.js";

const { api, spare } = createApp();
console.log(
  api.undefinedable,
  api.nullable,
  api.retries,
  api.metrics,
  api.cache,
  api.clock().getTime(),
  api.options,
  spare,
);
