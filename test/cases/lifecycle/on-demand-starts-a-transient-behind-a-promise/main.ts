import { createApp } from "./container.gen.js";

createApp();
