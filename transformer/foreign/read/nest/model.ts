// What Nest's own container would hold for an app. Both the old graph and the inventory are made from this.
import type * as TS from "typescript";
import type { Patch } from "../inspect/patch.js";
import type { Fault, Loss } from "../inventory.js";
import { isAmong, type Lifetime, type Side } from "../old-graph.js";
import type { Token } from "../source/tokens.js";
import type { Value } from "../source/values.js";

export interface NestToken extends Token {
  /** The string that it is. */
  readonly text?: string;
  /** The package that declares or makes it. */
  readonly home?: string | undefined;
  /** For one that a known package makes from a name, such as `Repository` or `Queue`. */
  readonly family?: string;
  /** Its value is not known, so a token that is written otherwise may be the same. */
  readonly isOpaque?: boolean;
  /** The decorator that stands for it, such as `@InjectQueue("mail")`. */
  readonly written?: string;
}

/** Something that is not read. Its text is a sentence that says why. */
export interface Gap {
  readonly node: TS.Node;
  readonly text: string;
  /** In a list of providers: whether it may have the token. Unset if it may have any. */
  readonly mayGive?: ((token: NestToken) => boolean) | undefined;
}

export function giving(token: NestToken, gaps: readonly Gap[]): Gap[] {
  return gaps.filter(({ mayGive }) => mayGive?.(token) ?? true);
}

export type Part = "imports" | "providers" | "controllers" | "exports";

export interface Dependency {
  /** The index of a parameter, or the name of a property. */
  readonly position: number | string;
  readonly name: string;
  readonly node: TS.Node;
  /** What the compiled code asks for. Unset if that is `undefined`, or cannot be read. */
  readonly token: NestToken | undefined;
  /** Why the compiled code does not ask for what the source names, which is `meant`. */
  readonly loss?: Loss | undefined;
  readonly meant?: NestToken | undefined;
  readonly isOptional: boolean;
  readonly isForward?: boolean | undefined;
  /** Nest is not told of this parameter, and passes nothing. */
  readonly isSkipped?: boolean;
  /** A package's base class may say otherwise, which matters only if the token is not found. */
  readonly mayBeInherited?: boolean;
}

export type ClassValue = Value & { readonly node: TS.ClassLikeDeclaration };

export type Recipe =
  | { readonly kind: "class"; readonly value: ClassValue }
  | { readonly kind: "value"; readonly value: Value; readonly omits?: readonly string[] }
  | { readonly kind: "factory"; readonly value: Value }
  /** A function that ConfigModule loads, as it is written in the list. */
  | { readonly kind: "configuration"; readonly value: Value }
  /** The result of this method of its one dependency. */
  | { readonly kind: "method"; readonly name: string }
  | { readonly kind: "alias" }
  /** Nest or a package makes it. Unless it `isSeparate`, all modules that export its token give the same one. */
  | { readonly kind: "external"; readonly isSeparate?: boolean }
  /** If it `isWired`, di-gen builds it, and its spec says what it needs. */
  | { readonly kind: "unread"; readonly isWired?: boolean };

/** One instance of this is one of Nest's instance wrappers. */
export interface Binding {
  readonly role:
    "provider" | "controller" | "enhancer" | "global enhancer" | "middleware" | "module" | "options" | "created";
  readonly token: NestToken;
  readonly node: TS.Node;
  readonly module: NestModule;
  readonly recipe: Recipe;
  /** As it is declared. */
  readonly lifetime: Lifetime;
  readonly dependencies: readonly Dependency[];
  /** The guards, pipes, interceptors and filters that its class names. */
  readonly enhancers: Binding[];
  /** What is not read of it. Each may change what it gets, or what it is. */
  readonly gaps: Gap[];
  /** Its constructor is in a package, whose declarations do not say what is injected. */
  readonly hidesDependencies?: boolean;
  /** With those of its module. */
  when: readonly Side[];
}

/** A module whose providers are in a package. */
export interface PackageModule {
  readonly home: string;
  /** Such as `JwtModule.register(…)`. Unset for the bare class. */
  readonly call: Value | undefined;
  /** Whether it exports a provider for the token. Unset if it may. */
  offers(token: NestToken): boolean | undefined;
  /** Whether every module sees what it exports. Unset if they may. */
  readonly isGlobal: boolean | undefined;
  /** Whether each call gives providers of its own, as `JwtModule.register` does. */
  readonly isSeparate: boolean;
}

export interface Import {
  readonly module: NestModule;
  readonly when: readonly Side[];
  /** It is in what a dynamic module adds, and so Nest registers it early. */
  readonly isDynamic?: boolean;
}

export class NestModule {
  readonly imports: Import[] = [];
  /** For the key of each token, the conditions of each entry that exports it. */
  readonly exports = new Map<string, (readonly Side[])[]>();
  /** By the key of their token. There are several where conditions choose. */
  readonly providers = new Map<string, Binding[]>();
  /** Its providers, controllers and all else that is built in it. */
  readonly bindings: Binding[] = [];
  readonly gaps: Record<Part | "enhancers" | "global" | "identity", Gap[]> = {
    imports: [],
    providers: [],
    controllers: [],
    exports: [],
    enhancers: [],
    global: [],
    identity: [],
  };
  /** For a ConfigModule, what it loads that cannot be read. */
  readonly unreadConfigurations: Gap[] = [];
  readonly faults: ModuleFault[] = [];
  /** Each way in which it comes to be imported. */
  paths: (readonly Side[])[] = [];
  isGlobal = false;
  package: PackageModule | undefined;
  /** The object that `@Module` is given. */
  lists: TS.Node | undefined;
  /** The object that has each of the lists which are written. Unset if there is no single one. */
  readonly holders = new Map<Part, TS.Node | undefined>();
  /** The first entry that imports it. */
  entry: TS.Node | undefined;

  constructor(
    readonly token: NestToken,
    /** Its class, or what stands for one. */
    readonly node: TS.Node,
    /** The object or call that makes it a dynamic module. */
    readonly dynamic: Value | undefined,
  ) {}

  get name(): string {
    return this.token.label;
  }

  /** What holds on all of its paths. */
  get when(): Side[] {
    return this.paths[0]?.filter((side) => this.paths.every((path) => isAmong(side, path))) ?? [];
  }
}

export interface ModuleFault extends Pick<Fault, "code" | "message" | "fix"> {
  readonly node: TS.Node;
  readonly when: readonly Side[];
  readonly spell?: (patch: Patch) => void;
}

export interface Rival {
  /** Unset for a package's. */
  readonly binding?: Binding;
  readonly gap: Gap;
}

/** What Nest gives a dependency or a fetch. */
export interface Answer {
  /** There are several where conditions choose, and for a fetch of each. */
  readonly bindings: readonly Binding[];
  /** The conditions under which each of them is given. */
  readonly paths: readonly (readonly Side[])[];
  /** What is not read, and could change it. */
  readonly gaps: readonly Gap[];
  /** Set if it is only taken to come from a package's module, as nothing else provides it. */
  readonly assumed?: Gap | undefined;
  /** Others that Nest may give instead, each with the reason. */
  readonly rivals?: readonly Rival[];
}

export function labelOf({ recipe, token }: Binding): string {
  return (recipe.kind === "class" && recipe.value.node.name?.text) || token.label;
}
