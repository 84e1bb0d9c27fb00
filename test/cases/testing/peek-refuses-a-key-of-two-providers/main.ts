import { peek } from "di-gen/testing";
import { createApp, createTest } from "./container.gen.js";

const app = createTest();
console.log(peek(app, "Slow").name);
// @ts-expect-error: it is no test container
for (const fail of [() => peek(app, "Queue"), () => peek(createApp(), "Slow")]) {
  try {
    fail();
  } catch (error) {
    console.log(String(error));
  }
}
