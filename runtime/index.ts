export { CircularDependencyError, DIError, ScopeError, UnresolvableError } from "./errors.js";
export type { GraphError, GraphNeed, GraphProvider, GraphScope, WiringGraph } from "./graph.js";
