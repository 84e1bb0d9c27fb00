// The classes that modules list in the place of the real ones. To Nest each is an ordinary class provider, so its
// overrides, its hooks and their order are Nest's own. Only the constructor differs.
import { Scope } from "@nestjs/common";
import { LazyModuleLoader, ModuleRef, type ModulesContainer } from "@nestjs/core";
import { DIError } from "../../../errors.js";
import { type Class, internalsOf, metadata, type NestModule, type Wrapper } from "../internals.js";
import type { Listed } from "./listed-classes.js";

/** Nest's record of one application. */
interface NestContainer {
  getModules(): ModulesContainer;
  addProvider(provider: object, moduleToken: string): unknown;
}

const standIns = new WeakSet<object>();

export function containerOf(moduleRef: ModuleRef): NestContainer {
  return (moduleRef as unknown as { container: NestContainer }).container;
}

export function modulesOf(moduleRef: ModuleRef): { own: NestModule; all: NestModule[] } {
  const all = [...containerOf(moduleRef).getModules().values()];
  return { own: all.find(({ providers }) => providers.get(ModuleRef)?.instance === moduleRef)!, all };
}

/** `build` gets what `askFor` has asked for, and the ModuleRef of the module that lists the class. */
export function standInFor(type: Class, build: (given: unknown[], moduleRef: ModuleRef) => unknown): Class {
  const standIn = function (...given: unknown[]) {
    const moduleRef = given.pop() as ModuleRef;
    const instance = build(given, moduleRef);
    giveWay(standIn, type, moduleRef);
    return instance;
  } as unknown as Class;
  // It inherits what decorators have said of the class.
  Object.setPrototypeOf(standIn, type);
  standIn.prototype = type.prototype as object;
  Object.defineProperties(standIn, {
    name: { value: type.name },
    // These make it a provider under the token of the class, also where it is listed by itself.
    provide: { value: type },
    useClass: { value: standIn },
    // Nest 10 tells dynamic modules apart by the text of their classes.
    toString: { value: () => `class ${type.name} {}` },
  });
  standIns.add(standIn);
  metadata.defineMetadata("self:paramtypes", [], standIn);
  askFor(standIn, undefined);
  return standIn;
}

/** Tells Nest what to give the stand-in. ModuleRef is there from the start, so it delays no class and none of its hooks. */
export function askFor(standIn: Class, listed: Listed | undefined): void {
  const asks = listed?.asks ?? [];
  const optional = asks.flatMap(({ isOptional }, index) => (isOptional ? [index] : []));
  metadata.defineMetadata("design:paramtypes", [...asks.map(({ token }) => token), ModuleRef], standIn);
  metadata.defineMetadata("optional:paramtypes", optional, standIn);
  if (listed?.provider.lifetime === "transient")
    metadata.defineMetadata("scope:options", { scope: Scope.TRANSIENT }, standIn);
}

export function isUnbuilt({ metatype }: Wrapper): boolean {
  return !!metatype && standIns.has(metatype);
}

export function isPerRequest(type: Class, moduleRef: ModuleRef): boolean {
  return [...modulesOf(moduleRef).own.providers.values()].some(
    (each) => isUnbuilt(each) && each.metatype!.prototype === type.prototype && !each.isDependencyTreeStatic(),
  );
}

/** Once a singleton is built, its provider names the real class, for the code that looks for providers by their class. */
function giveWay(standIn: Class, type: Class, moduleRef: ModuleRef): void {
  const { own } = modulesOf(moduleRef);
  const [wrapper, other] = [...own.providers.values()].filter(({ metatype }) => metatype === standIn);
  if (!wrapper || other || wrapper.isTransient || !wrapper.isDependencyTreeStatic()) return;
  wrapper.metatype = type;
  // Before Nest 12, only adding a provider shows it to `DiscoveryService`. One that is a bare token replaces nothing.
  if (!("hierarchyLevel" in wrapper)) containerOf(moduleRef).addProvider({ provide: wrapper.token }, own.token);
}

/** Before 11.2, Nest loads the guards and the like of a stand-in, but does not know whose they are. It could not build one anew. */
export function refuseLostEnhancers(types: ReadonlySet<unknown>, moduleRef: ModuleRef): void {
  const { scanner } = internalsOf(moduleRef.get(LazyModuleLoader, { strict: false }));
  for (const module of modulesOf(moduleRef).all) {
    if (![...module.injectables.values()].some(isBuiltAnew)) continue;
    for (const [token, wrapper] of module.providers) {
      if (!types.has(token) || (wrapper.metatype !== token && !isUnbuilt(wrapper))) continue;
      const known = new Set(wrapper.getEnhancersMetadata());
      scanner.reflectDynamicMetadata(token as Class, module.token, token);
      const ids = new Set([...known].map(({ id }) => id));
      const lost = wrapper.getEnhancersMetadata()?.find((each) => !ids.has(each.id) && isBuiltAnew(each));
      if (!lost) continue;
      throw new DIError(
        `${wrapper.name} uses ${lost.name}, which is not a singleton. Before Nest 11.2, list such a class without wired().`,
      );
    }
  }
}

function isBuiltAnew(enhancer: Wrapper): boolean {
  return enhancer.isTransient || !enhancer.isDependencyTreeStatic();
}
