import { createApp } from "./container.gen.js";

await createApp().worker.run("backup");
