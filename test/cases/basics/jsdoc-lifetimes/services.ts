/** @transient */
export class Fresh {}
/**
 * Tagged on its own line.
 * @singleton
 */
export class Shared {}
/** Mentions `@transient` and mail@transient without being it. */
export class Plain {}
/** @scoped */
export class PerScope {}
/** @transient */
export class Listed {}
