// Has di-gen build classes that stay in their own Nest modules.
import { forwardRef, Inject, Module, type Type } from "@nestjs/common";
import { ModuleRef } from "@nestjs/core";
import { DIError } from "../../../errors.js";
import type { Class } from "../internals.js";
import { Application } from "./application.js";
import { ListedClasses } from "./listed-classes.js";
import type { WiringOptions } from "./options.js";
import { askFor, containerOf, modulesOf, refuseLostEnhancers, standInFor } from "./stand-ins.js";

export interface NestWiring {
  /** Takes the place of a class in `providers`, or after `useClass`. */
  readonly wired: <T extends Type>(type: T) => T;
  /** Goes in the `imports` of each module that lists such a class. */
  readonly Wiring: Type;
}

type Load = () => { readonly wiring: WiringOptions } | Promise<{ readonly wiring: WiringOptions }>;

/**
 * The generated file imports every class, and their files may import modules. So `load` is called only once Nest scans
 * the application, and the files go on loading in the order that they had.
 */
export function nestWiring(load: Load): NestWiring {
  const standIns = new Map<Class, Class>();
  const applications = new WeakMap<object, Application>();
  let classes: ListedClasses | undefined;
  let loading: Promise<object> | undefined;

  class WiringLoaded {}
  const loadClasses = async () => {
    classes = new ListedClasses((await load()).wiring);
    for (const [type, standIn] of standIns) askFor(standIn, classes.of(type));
    return { module: WiringLoaded };
  };

  class Wiring {
    constructor(private readonly moduleRef: ModuleRef) {}

    onModuleInit(): void {
      refuseLostEnhancers(new Set(standIns.keys()), this.moduleRef);
    }

    async onApplicationShutdown(): Promise<void> {
      await applications.get(containerOf(this.moduleRef))?.dispose();
    }
  }
  Inject(ModuleRef)(Wiring, undefined, 0);
  // Nest waits for all modules before it looks at any provider.
  Module({ imports: [forwardRef(() => (loading ??= loadClasses()))] })(Wiring);

  const build = (type: Class, given: unknown[], moduleRef: ModuleRef): unknown => {
    const { own } = modulesOf(moduleRef);
    if (!classes || ![...own.imports].some(({ metatype }) => metatype === Wiring))
      throw new DIError(`${own.name} lists wired(${type.name}), so add Wiring to its imports.`);
    const listed = classes.of(type);
    if (!listed)
      throw new DIError(
        `${own.name} lists wired(${type.name}), so add singleton(${type.name}).resolvable() to the spec, and run di-gen.`,
      );
    const key = containerOf(moduleRef);
    if (!applications.has(key)) applications.set(key, new Application(classes));
    return applications.get(key)!.build(type, listed, given, moduleRef);
  };

  const wired = <T extends Type>(type: T): T => {
    if (typeof type !== "function")
      throw new DIError(`wired() needs a class, and got ${String(type)}. Files may import each other in a circle.`);
    if (!standIns.has(type)) {
      const standIn = standInFor(type, (given, moduleRef) => build(type, given, moduleRef));
      standIns.set(type, standIn);
      if (classes) askFor(standIn, classes.of(type));
    }
    return standIns.get(type) as T;
  };
  return { wired, Wiring };
}
