/** @transient */
export const Bare = class {};
/** @transient */
export const Bracketed = (class {});
/** @transient */
export const Checked = class {} satisfies new () => object;
export const Untagged = (class {});
