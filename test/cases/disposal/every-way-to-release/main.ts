import { createApp } from "./container.gen.js";
import { Passed } from "./services.js";

{
  await using _app = await createApp({ passed: new Passed() });
}
console.log("closed");
