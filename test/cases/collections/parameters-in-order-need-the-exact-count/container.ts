import { container, input, singleton } from "di-gen";
import { Db, Copy, Move, Index } from "./services.js";

export const App = container<{ copy: Copy }>(singleton(Db, Db, Db));
export const TakenApp = container<{ move: Move }>(input<Db>("target"), input<Db>("source"));
export const KeysApp = container<{ index: Index }>(singleton(Db, Db).named("main"));
