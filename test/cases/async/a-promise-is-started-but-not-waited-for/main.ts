import { createApp } from "./container.gen.js";

const { server } = createApp();
console.log("serving");
console.log(await server.model);
