export type { Lost } from "./moved.js";
