import { createApp, createScopedApp } from "./container.gen.js";
import { calls } from "./services.js";

for (const owner of [createApp(), createScopedApp().createJobScope()]) {
  void owner.reader;
  console.log(Object.values(owner.reader), calls.splice(0).sort());
}
