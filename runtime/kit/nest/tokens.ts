// Strings, so that the ES module and CommonJS copies of this package agree.

/** The container, for a provider that hands Nest a root with no class. */
export const CONTAINER = "di-gen:container";

/** The scope of the current request. */
export const REQUEST_SCOPE = "di-gen:request-scope";

/** An object with `keepOpen` and `drain`, of the type `RequestScopeControl`. */
export const REQUEST_CONTROL = "di-gen:request-control";

/** The function that creates the container. A test overrides it with that of a derived container. */
export const CREATE_CONTAINER = "di-gen:create-container";

/** The `HostedContainer`, for the parts of this package alone. */
export const HOSTED = "di-gen:hosted-container";
