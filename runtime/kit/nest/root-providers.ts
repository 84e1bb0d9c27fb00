// The providers that Nest has to know before anything is built.
import { type FactoryProvider, type Provider, Scope } from "@nestjs/common";
import { DIError } from "../../errors.js";
import type { Handle } from "../../owners/handles.js";
import type { Roots } from "../../owners/roots.js";
import { type Class, isController, metadata, type NestModule, warn } from "./internals.js";
import type { Create, Options } from "./options.js";
import { REQUEST_SCOPE } from "./tokens.js";

export interface Root {
  readonly type: Class;
  readonly lifetime: "singleton" | "transient" | "request";
  readonly provider: FactoryProvider;
}

/** Stands for a class that is no root until its instance is there, so that a testing module can override it. */
const notBuilt = Symbol("not built");

export class RootProviders {
  readonly roots: readonly Root[];
  /** The classes of scopes that Nest never gets. */
  readonly unreachable: readonly Class[];
  private readonly others: readonly Class[];
  private readonly decoys: readonly Class[];

  /** `hosted` is the token of the container that the roots come from. */
  constructor({ create, roots, request }: Options, hosted: string) {
    if (typeof create !== "function" || !roots?.scopes) {
      throw new DIError(
        "DiGenModule.forRoot needs two exports of the generated file: { create: createX, roots: rootsX }.",
      );
    }
    const scopes = Object.keys(roots.scopes);
    if (request && !scopes.includes(request.scope)) {
      throw new DIError(`The container has no scope "${request.scope}". It has: ${scopes.join(", ") || "none"}.`);
    }
    // Where the container and the scope have the same root, the scope's is taken.
    const all = [...rootsOf(roots, hosted), ...(request ? rootsOf(roots.scopes[request.scope]!, REQUEST_SCOPE) : [])];
    const byType = new Map(all.map((root) => [root.type, root]));
    this.roots = [...byType.values()];
    this.others = (roots.built as Class[] | undefined)?.filter((type) => !byType.has(type)) ?? [];
    this.unreachable = classesInScopes(roots).filter((type) => !byType.has(type) && !this.others.includes(type));
    this.decoys = [...byType.keys(), ...this.others].filter((type) => !isController(type)).map(decoyOf);
  }

  providers(): Provider[] {
    return [
      ...this.roots.map(({ provider }) => provider),
      ...this.others.map((type) => ({ provide: type, useValue: notBuilt })),
      // The value takes the place of the class, so that Nest scans a decoy and never builds it.
      ...this.decoys.flatMap((decoy) => [decoy, { provide: decoy, useValue: notBuilt }]),
    ];
  }

  /**
   * Takes out what only stood in for the scan, and gives what a testing module's `overrideProvider` has put in place of
   * classes, as the replacements of a `.testing()` container. Left to Nest, an override would reach Nest's own classes alone.
   */
  takeReplacements(module: NestModule, create: Create): object | undefined {
    for (const type of [...this.decoys, ...this.others]) {
      const { metatype, instance } = module.providers.get(type)!;
      if (metatype === null && instance === notBuilt) module.providers.delete(type);
    }
    const overridden = [
      ...this.roots.filter(({ type, provider }) => module.providers.get(type)!.metatype !== provider.useFactory),
      ...this.others.filter((type) => module.providers.has(type)).map((type) => ({ type })),
    ];
    const replacements: Record<string, unknown> = {};
    for (const { type } of overridden) {
      const { metatype, instance } = module.providers.get(type)!;
      if (metatype === null && create.length >= 2) replacements[type.name] = instance;
      else if (!this.others.includes(type)) throw new DIError(halfAnOverride(type));
      else if (module.providers.delete(type)) warn(halfAnOverride(type));
    }
    return Object.keys(replacements).length > 0 ? replacements : undefined;
  }
}

function halfAnOverride({ name }: Class): string {
  return (
    `overrideProvider(${name}) would not reach the classes that di-gen builds. Use it with .useValue(…), and add ` +
    ".overrideProvider(CREATE_CONTAINER).useValue(createTestApp), where TestApp is App.testing()."
  );
}

function rootsOf({ classes, transient = [] }: Roots, owner: string): Root[] {
  const isScope = owner === REQUEST_SCOPE;
  return (classes as Class[]).map((type) => {
    const isTransient = transient.includes(type);
    const provider: FactoryProvider = {
      provide: type,
      inject: [owner],
      useFactory: (from: Pick<Handle, "resolve">) => resolveIfChosen(from, type),
      scope: isTransient ? Scope.TRANSIENT : Scope.DEFAULT,
    };
    return { type, lifetime: isScope ? "request" : isTransient ? "transient" : "singleton", provider };
  });
}

function classesInScopes({ scopes }: Roots): Class[] {
  const classes = Object.values(scopes).flatMap((scope) => [
    ...((scope.built ?? []) as Class[]),
    ...classesInScopes(scope),
  ]);
  return [...new Set(classes)];
}

/** Nest builds every provider, used or not, and a root may be on the side of a `when` that was not chosen. */
export function resolveIfChosen(owner: Pick<Handle, "resolve">, type: Class): unknown {
  try {
    return owner.resolve(type);
  } catch (error) {
    // By name, since the container may come from another copy of the runtime.
    if ((error as Error | undefined)?.name === "UnresolvableError") return undefined;
    throw error;
  }
}

/** A class with the enhancers of another. `overrideGuard` and the like reach only those that Nest's first scan has met. */
function decoyOf(type: Class): Class {
  const decoy = Object.setPrototypeOf(function () {}, type) as Class;
  decoy.prototype = type.prototype as object;
  // A static member of that name would have Nest take the class for a custom provider.
  Object.defineProperty(decoy, "provide", { value: undefined });
  metadata.defineMetadata("__entryProvider__", false, decoy);
  return decoy;
}
