import { createApp } from "./container.gen.js";

createApp({ on: true });
