export { Connection as Client, type Row } from "./lib/hidden.js";
export type { Socket } from "driver";
