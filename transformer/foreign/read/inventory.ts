// All that another container holds, as that container sees it. An old graph has only what a spec would build, with its
// types and code. An inventory has neither, and keeps what nothing uses and what nothing serves.
import type { Edit } from "../../diagnostics/diagnostic.js";
import type { Lifetime, Note, Place } from "./old-graph.js";

export interface Inventory {
  /** The root module, or what `--container` calls the container. */
  readonly name: string;
  /** For Nest, the root module comes first. Elsewhere a module only groups providers, and hides nothing. */
  readonly modules: readonly InventoryModule[];
  /** The project's modules that the app does not import, with the keys of the tokens that each provides. */
  readonly outside?: readonly { readonly module: InventoryModule; readonly provides: ReadonlySet<string> }[];
  /** Every registration that is still in force, used or not, and every class that is built without one. */
  readonly providers: readonly InventoryProvider[];
  /** What the app asks the container itself for. */
  readonly fetches: readonly InventoryNeed[];
  /** Code that was not read may fetch any provider, so none is known to be unused. */
  readonly fetchesAnything: boolean;
  /** As in Nest, whatever needs something scoped is built for each scope too. Otherwise a singleton keeps the first. */
  readonly spreadsScope: boolean;
  /** What stops the container and belongs to no need, such as a module that exports what it does not have. */
  readonly faults: readonly Fault[];
  readonly unread: readonly Note[];
}

export interface InventoryModule {
  readonly name: string;
  /** The name of its class. */
  readonly place: Place;
  /** The object literal with its lists, where a fix can add to them. Unset for a package's module. */
  readonly lists?: Place | undefined;
  /** For a list that a base class or a spread brings, the object literal that has it. Unset if there is no single one. */
  readonly holders?: Partial<Record<"imports" | "providers" | "exports", Place | undefined>>;
  readonly imports: readonly InventoryModule[];
  /** The keys of the tokens that it exports. */
  readonly exports: ReadonlySet<string>;
  /** Those of `imports` that it exports again. */
  readonly passesOn: readonly InventoryModule[];
  readonly isGlobal: boolean;
  /** A call such as `forRoot(…)` makes it, so importing its bare class would give another module. */
  readonly isDynamic: boolean;
}

export interface InventoryToken {
  /** The same for the same token, however it is written. */
  readonly key: string;
  readonly label: string;
  /** Set if the token is a class: the name in its declaration. */
  readonly class?: Place | undefined;
}

export interface InventoryProvider {
  /** Its class, or else its token. */
  readonly label: string;
  /** Unset for what no need can ask for, such as a controller. */
  readonly token: InventoryToken | undefined;
  /** What a package's module or the container itself provides is `external`. */
  readonly kind: "class" | "factory" | "value" | "alias" | "external";
  /** For a class: the name in its declaration. */
  readonly class?: Place | undefined;
  /** The entry or call that registers it, or else its class. */
  readonly place: Place;
  readonly module?: InventoryModule | undefined;
  /** As it is declared, before any scope spreads to it. */
  readonly lifetime: Lifetime;
  readonly needs: readonly InventoryNeed[];
  /** The container builds it even if nothing asks for it, at start or for a request. */
  readonly isBuiltUnasked: boolean;
  /** The container looks up what it needs, and builds it only if something asks, which nothing is sure to. */
  readonly isIdle?: boolean | undefined;
  /** A framework calls it: a controller, a guard, middleware or a module's own class. */
  readonly isEntry: boolean;
  /** Set if it is there only in some runs. See `InventoryNeed.condition`. */
  readonly condition?: string | undefined;
}

export interface InventoryNeed {
  /** The parameter or property. */
  readonly name: string;
  readonly place: Place;
  readonly token: InventoryToken | undefined;
  gets: Answer;
  /** It is answered only when some code runs, after its consumer is built. */
  readonly isDeferred?: boolean | undefined;
  /** The container can resolve a cycle that leads through it, as with `forwardRef` or `delay`. */
  readonly breaksCycles?: boolean | undefined;
  /** For a fetch, the module that is asked. */
  readonly module?: InventoryModule | undefined;
  /** Set if it is asked, or fails, only in some runs. It follows the word "if", as in "`isLive` is false". */
  readonly condition?: string | undefined;
}

export type Answer =
  /** None for a need that may stay empty. Several for a list, or where a condition chooses. */
  | { readonly kind: "providers"; readonly providers: readonly InventoryProvider[]; readonly isList?: boolean }
  /** Something that was not read could decide. `providers` are those that it may get. */
  | { readonly kind: "unread"; readonly providers: readonly InventoryProvider[] }
  /** The container throws, as it has nothing under the token. `providers` serve it where its `condition` is false. */
  | { readonly kind: "missing"; readonly providers: readonly InventoryProvider[] }
  /** The container throws, as the compiled code does not hold the token that the source names. */
  | { readonly kind: "lost"; readonly loss: Loss; readonly providers: readonly InventoryProvider[] }
  /** The container throws for another reason, such as several bindings for one need. */
  | { readonly kind: "refused"; readonly fault: Fault; readonly providers: readonly InventoryProvider[] };

export type Loss =
  | "type import"
  /** Also a type alias, or any other type with no class behind it. */
  | "interface"
  | "union"
  | "primitive"
  | "no decorator"
  /** The project is compiled without `emitDecoratorMetadata`. */
  | "no metadata"
  /** The class or token is still undefined when the decorator reads it. */
  | "import circle";

export interface Fault {
  readonly code: "DI301" | "DI302" | "DI303" | "DI305";
  readonly place: Place;
  /** As in every diagnostic, neither ends in a full stop, and `fix` is an order that begins in lower case. */
  readonly message: string;
  readonly fix: string;
  /** What carries the fix out, if it can be spelled out. */
  readonly edits?: readonly Edit[];
  /** The module that is at fault, for the path. */
  readonly module?: InventoryModule | undefined;
  readonly condition?: string | undefined;
}
