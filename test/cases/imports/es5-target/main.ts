import { createApp } from "./container.gen.js";
import { ScopeError } from "di-gen";

const app = createApp();
const { id, cache, spare } = app.createJobScope({ id: "one" }).unit;
console.log(id, cache, spare);
app.dispose();
try {
  app.createJobScope({ id: "two" });
} catch (error) {
  console.log(error instanceof ScopeError);
}
