// What generated files import. They are committed, so every export here keeps its signature and behaviour for good.
export { CircularDependencyError, DIError, ScopeError, UnresolvableError } from "../errors.js";
export type { WiringGraph } from "../graph.js";
export { abandonAsync, AsyncOwner } from "./async-owner.js";
export { enter, enterAsync } from "./generators.js";
export type { AsyncHandle, SyncHandle } from "./handles.js";
export { guarded, lazy } from "./lazy.js";
export { adopt, borrow, own } from "./own.js";
export { assertOpen, expose, exposeGetters, Owner, type RootClasses } from "./owner.js";
export { unpackGraph } from "./packed-graph.js";
export { boundMethod, withProperties } from "./properties.js";
export { type Links, Replacements } from "./replacements.js";
export { abandon, SyncOwner } from "./sync-owner.js";
export { startAll, started, startScope, Task } from "./task.js";
export { traced, tracedAsync, tracedAsyncRelease, tracedAsyncSteps, tracedRelease, tracedSteps } from "./trace.js";
