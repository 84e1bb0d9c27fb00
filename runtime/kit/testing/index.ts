export { wiringDifferences } from "./differences.js";
export { peek } from "./peek.js";
