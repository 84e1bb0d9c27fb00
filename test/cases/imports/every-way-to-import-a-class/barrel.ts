export * from "./parts/barrelled.js";
export * as nested from "./parts/barrelled.js";
export type { Typed } from "./parts/typed.js";
