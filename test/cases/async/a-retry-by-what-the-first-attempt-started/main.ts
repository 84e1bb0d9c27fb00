import { createApp } from "./container.gen.js";

const app = createApp();
console.log(await app.main().catch(String));
console.log(await app.extra());
