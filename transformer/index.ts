// The one entry of the stages, for all that runs them. It is not exported from the package.
export { distinctBy } from "./distinct-by.js";
export { generate, type Insight } from "./generate.js";
export type { NeedSite, ProviderSite } from "./graph/public/sites.js";
export type { Key } from "./read/editing/keys.js";
export { readLibrary } from "./library.js";
export type { CompilerInput } from "./read/compiler.js";
export { isNodeModuleKind } from "./read/module-kind.js";
export { dependencyFields } from "./read/writing/manifest.js";
export { stemOf } from "./read/writing/modules.js";
export * from "./results.js";
export { isTestFile } from "./test-files.js";
