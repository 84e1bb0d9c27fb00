export { wiringDifferences } from "./differences.js";
