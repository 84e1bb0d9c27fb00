export type { RequestScopeControl } from "../web/types.js";
export { DiGenModule } from "./module.js";
export type { DiGenOptions } from "./options.js";
export { CONTAINER, CREATE_CONTAINER, REQUEST_CONTROL, REQUEST_SCOPE } from "./tokens.js";
export { tokenOf, type WiringOptions } from "./wired/options.js";
export { type NestWiring, nestWiring } from "./wired/wiring.js";
