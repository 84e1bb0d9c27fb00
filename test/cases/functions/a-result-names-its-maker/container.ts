import { container, scope, singleton, value } from "di-gen";
import { type Counter, type Counterman, makeRelease, makeReserve, plain, refuse, type Release, type Reserve, Stock } from "./services.js";

export const Unlisted = container<{ man: Counterman; stock: Stock }>(singleton(Stock), scope<{ counter: Counter }>("visit"));

type Pair = { hold: Reserve; free: Release };
export const Listed = container<Pair>(singleton(makeRelease, makeReserve));
// The one listed function has the signature of both, but is the maker of one.
export const Half = container<Pair>(singleton(makeReserve));
export const Declared = container<Pair>(singleton(refuse));
export const BySignature = container<Pair>(singleton(plain, makeRelease));
export const Overridden = Listed.override(value<Reserve>(() => "faked"));
export const Test = Listed.testing();
