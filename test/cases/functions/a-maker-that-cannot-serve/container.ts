import { autowire, container, group, singleton } from "di-gen";

export const makeGreet = () => (name: string) => `hello ${name}`;
export type Greet = ReturnType<typeof makeGreet>;
export class Door { constructor(readonly greet: Greet) {} }
const makeSecret = () => ({ code: 1 });
export class Safe { constructor(readonly secret: ReturnType<typeof makeSecret>) {} }

export const Strict = container<{ door: Door }>(autowire(false), singleton(Door));
export const Hidden = container<{ greet: Greet }>(group(singleton(makeGreet, Door)).exposing<[Door]>());
export const Private = container<{ safe: Safe }>();
