import "./augment.js";
import { createApp } from "./container.gen.js";

createApp().dispose();
