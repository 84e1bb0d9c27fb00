import { createProxied, createSound } from "./container.gen.js";

createProxied().dispose();
createSound().dispose();
