import { peek } from "di-gen/testing";
import { createTest } from "./container.gen.js";

for (const start of [true, false]) {
  console.log(`start: ${start}`);
  const app = await createTest({ isDurable: true }, {}, { start });
  app.createJobScope();
  console.log("created");
  console.log(peek(app, "Store").kind, peek(app, "Disk").kind, app.server.store === peek(app, "Store"));
  await app.dispose();
}

const app = await createTest({ isDurable: false }, {}, { start: false });
console.log(peek(app, "Store").kind);
try {
  peek(app, "Disk");
} catch (error) {
  console.log(String(error));
}
