// What a reader says of each registration. An old graph and an inventory are both made from this.
import type * as TS from "typescript";
import type { Fault, InventoryProvider, Loss } from "../inventory.js";
import type { Lifetime, OldProvider } from "../old-graph.js";
import type { OldContainer } from "../source/containers.js";
import type { Ask } from "../source/reading.js";
import type { Token } from "../source/tokens.js";
import type { Doubt, Value } from "../source/values.js";
import type { Path } from "./paths.js";

/** How long an instance is kept: for one use, one fetch from the container, one container, or the app. */
export type Span = "use" | "fetch" | "container" | "app";

export const lifetimes: Readonly<Record<Span, Lifetime>> = {
  use: "transient",
  fetch: "scoped",
  container: "scoped",
  app: "singleton",
};

export interface Question extends Ask {
  /** The keys of its name and tags. */
  readonly marks?: readonly string[] | undefined;
  /** A list takes in the registrations of all ancestors, and not only of the nearest that has any. */
  readonly isChained?: boolean | undefined;
  /** The container that its code names. Otherwise it is the one that builds the consumer. */
  readonly from?: OldContainer | undefined;
  /** It gets this one, whatever is registered. */
  readonly only?: Registration | undefined;
  /** What is kept for one fetch is not shared with it. That always holds for a call. */
  readonly startsAnew?: boolean | undefined;
  /** The container throws if the answer has to be waited for. */
  readonly isSync?: boolean | undefined;
  /** It gets a stand-in, which fetches when it is first used. */
  readonly isDelayed?: boolean | undefined;
  /** A sentence that says what about it cannot be read. */
  readonly doubt?: string | undefined;
  /** Why the container throws instead of answering. */
  readonly failure?: Loss | Fault | undefined;
}

/** A need, with no type. */
export interface Want {
  readonly name: string;
  readonly node: TS.Node;
  readonly question: Question;
  readonly isDeferred?: boolean | undefined;
  /** Set if it is asked only in some runs. It follows the word "if". */
  readonly condition?: string | undefined;
}

/** How a registration makes its instance. */
export interface Recipe {
  readonly kind: InventoryProvider["kind"];
  readonly span: Span;
  readonly class?: TS.ClassDeclaration | undefined;
  /** The expression of a value or a factory. */
  readonly code?: Value | undefined;
  /** The token that a question is handed on to, with its name and tags. */
  readonly redirect?: Token | undefined;
  /** A sentence that says what about it cannot be read. */
  readonly doubt?: string | undefined;
  /** What lives longer may hold it, even where the container checks that. */
  readonly isLeakSafe?: boolean | undefined;
  /** The container looks at its wants as it is registered, and throws at once if a token is lost. */
  readonly isCheckedAtOnce?: boolean | undefined;
  /** Whether the container has to wait for its instance. */
  readonly isAsync?: (() => boolean) | undefined;
  /** Unset if they cannot be told. */
  wants(): readonly Want[] | undefined;
  /** A new one each time. */
  provider(label: string, lifetime: Lifetime): OldProvider;
}

export type Constraint =
  | { readonly kind: "unmarked" }
  | { readonly kind: "mark"; readonly mark: string; readonly label: string }
  | { readonly kind: "unknown"; readonly why: string };

/** When a call runs, among the others. */
export interface Moment {
  /** How many changes come before it. */
  readonly index: number;
  /** The function that nothing calls or the file that nothing loads, if it stands in one. Two of these may run in any order. */
  readonly thread: TS.Node | undefined;
  /** Otherwise it is in a callback, and may run at any later time. */
  readonly isInOrder: boolean;
}

export interface Registration {
  readonly token: Token;
  readonly recipe: Recipe;
  /** A call, or what registers a class from a decorator. */
  readonly node: TS.Node;
  /** Unset if that cannot be told, or if the container builds it without a registration. */
  readonly container?: OldContainer | undefined;
  readonly moment?: Moment | undefined;
  /** Which questions it answers, if not all. */
  readonly constraint?: Constraint | undefined;
  /** Why it may not be made just once. */
  readonly doubts?: readonly Doubt[];
  when: Path;
  /** It is made for each of several child containers. */
  isPerChild?: boolean | undefined;
  /** And each of them is given something else. */
  varies?: boolean | undefined;
}

/** A call that adds a registration to a container, or else takes all of a token's away. */
export interface Change {
  readonly token: Token;
  readonly node: TS.Node;
  readonly container: OldContainer | undefined;
  readonly moment: Moment;
  readonly added: Registration | undefined;
  /** Why it may not run just once, in its place. */
  readonly doubts: readonly Doubt[];
  when: Path;
}

export interface Fetch extends Want {
  readonly moment: Moment;
  /** The call, for the type that the app takes its result for. */
  readonly value?: Value | undefined;
}
