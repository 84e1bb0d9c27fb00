import { absent, container, exact, group, singleton } from "di-gen";

export class Gate { constructor(readonly token?: string) {} }
export class OpenGate extends Gate { constructor(readonly code?: string) { super(); } }
export interface Hook { run(): void }
export class Hooks { constructor(readonly all: Hook[]) {} }

const Rules = group(exact());
const Base = container<{ gate: Gate }>(Rules, singleton(Gate).with({ token: absent() }));
export const DerivedApp = Base.override(singleton(OpenGate));

export const LooseApp = container<{ hooks: Hooks }>();
export const TightApp = LooseApp.override(exact());
