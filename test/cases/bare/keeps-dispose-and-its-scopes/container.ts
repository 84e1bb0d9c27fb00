import { bare, container, scope, scoped, singleton } from "di-gen";

export class Pool { dispose() { console.log("closes the pool"); } }
export class Visit {}

export const Closing = container<{ pool: Pool }>(bare(), singleton(Pool));
export const Scoped = container<object>(bare(), scope<{ visit: Visit }>("request", scoped(Visit)));
export const Test = Closing.testing();
