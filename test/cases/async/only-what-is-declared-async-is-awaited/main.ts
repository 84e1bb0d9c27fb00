import { createApp, createTest } from "./container.gen.js";
import { endless, Pool, Query } from "./services.js";

const ready = new Promise<number>(() => {});
const { server } = await createApp({ ready });
console.log(
  server.query,
  server.signed,
  server.stop === endless,
  server.ready === ready,
);
const mock = new Query(new Pool());
console.log(
  (await createTest({ ready }, { Query: mock })).createRequestScope().query ===
    mock,
);
