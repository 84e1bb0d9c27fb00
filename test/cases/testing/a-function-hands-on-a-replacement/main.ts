import { createTest, type Test } from "./container.gen.js";
import { lease } from "./services.js";

function serve(app: Test, replacements?: Parameters<Test["createRequestScope"]>[1]) {
  const { first, second, third } = app.createRequestScope({}, replacements);
  console.log([first.id, second.id, third.id].join(", "));
  app.dispose();
}

serve(createTest());
serve(createTest({}, { Store: lease("a fake store"), Session: lease("a fake session"), shards: [lease("a fake shard")] }));
serve(createTest(), { Session: lease("the scope's session"), shards: [lease("the scope's shard")] });
