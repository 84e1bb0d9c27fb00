import { container } from "di-gen";

export const codec = { encode: (text: string, options: { padding: boolean }) => text + options.padding };
export type Codec = typeof codec;
export class Row {}
export class Tokens { constructor(readonly codec: Codec, readonly model: new (id: number) => Row, readonly base: abstract new (...args: never[]) => Row) {} }

export const App = container<{ tokens: Tokens }>();
