// What generated files import. They are committed, so every export here keeps its signature and behaviour for good.
export { CircularDependencyError, DeadlineError, DIError, ScopeError, UnresolvableError } from "../errors.js";
export type { WiringGraph } from "../graph.js";
export { AsyncLifecycle } from "./async-lifecycle.js";
export { abandonAsync, AsyncOwner } from "./async-owner.js";
export { byAsyncDispose, byDispose, bySymbolAsyncDispose, bySymbolDispose } from "./disposers.js";
export { adopt, own, unpackGraph } from "./format-1.js";
export { enter, enterAsync } from "./generators.js";
export { readGraph } from "./graph-lines.js";
export type { AsyncHandle, SyncHandle } from "./handles.js";
export { Inventory } from "./inventory.js";
export { keyedBy, keyedMap, keyedRecord } from "./keyed.js";
export { LazyModule } from "./lazy-module.js";
export { guarded, lazy } from "./lazy.js";
export { SyncLifecycle, UntypedLifecycle } from "./lifecycle.js";
export { adoptUnlessLent, lendParts, loansOf } from "./loans.js";
export { exposeOnDemand } from "./on-demand.js";
export { adoptAs, borrow, ownAs } from "./own.js";
export { assertOpen, expose, exposeGetters, Owner, PlainOwner, type RootClasses } from "./owner.js";
export { boundMethod, buildPart, unlessUndefined, withProperties } from "./properties.js";
export { releaseOrder } from "./release-order.js";
export type { Links } from "./links.js";
export { offerToPeek, type Peekable } from "./peeking.js";
export { keepReplacements, Replacements } from "./replacements.js";
export type { Fakes, TestOptions } from "./test-options.js";
export { type Roots, rootsOf } from "./roots.js";
export { bindSections } from "./sections.js";
export { signalOf } from "./signal.js";
export { startScope, startScopeSync } from "./start-scope.js";
export { StartSteps } from "./start-steps.js";
export { abandon, SyncOwner } from "./sync-owner.js";
export { after, startAll, started, Task } from "./task.js";
export {
  traced,
  tracedAsync,
  tracedAsyncRelease,
  tracedAsyncSteps,
  tracedRelease,
  tracedSteps,
  tracedTurns,
} from "./trace.js";
export { forwarding, turnsOf } from "./turns.js";
