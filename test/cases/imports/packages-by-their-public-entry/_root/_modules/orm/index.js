export { Connection as Client } from "./lib/hidden.js";
