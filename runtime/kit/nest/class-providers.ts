// Makes each instance that di-gen built a class provider of one Nest module. Nest looks for guards, gateways and
// handlers on those alone, and which classes a container builds is known only once it has.
import { Scope } from "@nestjs/common";
import type { ModulesContainer } from "@nestjs/core";
import type { Instance } from "./instances.js";
import {
  type Class,
  classOf,
  type Internals,
  isController,
  metadata,
  type NestModule,
  type Token,
  type Wrapper,
} from "./internals.js";

interface Handed {
  readonly instance: Instance;
  readonly wrapper: Wrapper;
}

export class ClassProviders {
  private readonly handed = new Map<unknown, Handed>();
  /** Providers of the module that Nest can inject, but is not to find or to call hooks on. */
  private readonly hidden = new Set<Wrapper>();

  /** `isOrdered` tells the instances whose hooks di-gen calls. */
  constructor(
    private readonly module: NestModule,
    private readonly modules: ModulesContainer,
    private readonly internals: Internals,
    private readonly isOrdered: (instance: unknown) => boolean,
  ) {
    for (const each of modules.values()) this.hideRepeatsIn(each);
  }

  has(instance: unknown): boolean {
    return this.handed.has(instance);
  }

  hide(wrapper: Wrapper): void {
    this.hidden.add(wrapper);
    // Nest 12 shows `DiscoveryService` each provider that it has loaded, unless it is detached.
    if (wrapper.scope === Scope.DEFAULT) Object.defineProperty(wrapper, "isDetached", { value: true });
  }

  /** Gives Nest the instance, to find and to call hooks on. It takes the place of a provider that has the token. */
  hand(instance: Instance, token: Token): void {
    const type = classOf(instance.instance);
    // The guards of a controller belong to the module that lists it.
    if (!type || isController(type)) return this.handForHooks(instance, { isFound: !type });
    const wrapper = this.add(instance, { provide: token, useClass: type, scope: Scope.DEFAULT });
    pin(wrapper, instance);
    this.addEnhancers(wrapper, type);
  }

  handForHooks(instance: Instance, { isFound = false } = {}): void {
    const wrapper = this.add(instance, { provide: Symbol(instance.name), useValue: {} });
    // Nest has looked at the empty value, and so has not told `DiscoveryService` of the instance.
    pin(wrapper, instance);
    if (!isFound) this.hidden.add(wrapper);
  }

  /** Nest finds a request-scoped class by an empty instance of it. */
  handScoped(wrapper: Wrapper, type: Class): void {
    Object.defineProperty(wrapper, "instance", { value: Object.create(type.prototype as object) });
    // Before Nest 12, only adding a provider shows it to `DiscoveryService`. One that is a bare token replaces nothing.
    if (!("hierarchyLevel" in (wrapper as object)))
      this.internals.scanner.insertProvider({ provide: type }, this.module.token);
    this.addEnhancers(wrapper, type);
  }

  /** Nest builds a transient enhancer for each class that uses it, when it loads that class. */
  async loadTransientEnhancers(): Promise<void> {
    for (const { wrapper } of this.handed.values()) {
      if (wrapper.getEnhancersMetadata()?.some(({ isTransient }) => isTransient))
        await this.internals.injector.loadProvider(wrapper, this.module);
    }
  }

  private add(instance: Instance, provider: { readonly provide: Token; readonly [option: string]: unknown }): Wrapper {
    const { module } = this;
    // Hooks run in the order of the list, where a replaced entry would keep its place.
    module.providers.delete(provider.provide);
    this.internals.scanner.insertProvider(provider, module.token);
    const wrapper = Object.assign(module.providers.get(provider.provide)!, { hierarchyLevel: instance.depth });
    this.handed.set(instance.instance, { instance, wrapper });
    return wrapper;
  }

  private addEnhancers(wrapper: Wrapper, type: Class): void {
    const { scanner } = this.internals;
    scanner.reflectDynamicMetadata(type, this.module.token, wrapper.token);
    // Before 11.2, Nest looks for a class's enhancers in the first module that has its token.
    for (const other of this.modules.values()) {
      const listed = other.providers.get(type);
      if (!listed || listed.metatype === type || other.metatype === this.module.metatype) continue;
      const hasProvider = other.hasProvider.bind(other);
      other.hasProvider = (token) => token !== type && hasProvider(token);
    }
    if (!metadata.getMetadata("__entryProvider__", type)) return;
    // Of the global enhancers, those that are request-scoped or transient are injectables.
    for (const { moduleKey, providerKey } of scanner.applicationProvidersApplyMap) {
      const enhancer = this.modules.get(moduleKey)?.injectables.get(providerKey);
      if (enhancer) wrapper.addEnhancerMetadata(enhancer);
    }
  }

  /** A factory in any module may give a handed instance again, which would have its hooks and listeners run twice. */
  private hideRepeatsIn(module: NestModule): void {
    const isRepeat = (wrapper: Wrapper) =>
      !wrapper.isAlias && (this.handed.get(wrapper.instance)?.wrapper ?? wrapper) !== wrapper;
    const isFound = (wrapper: Wrapper) => !this.hidden.has(wrapper) && !isRepeat(wrapper);
    // Every explorer goes through this method, and no look-up by token does.
    const values = module.providers.values.bind(module.providers);
    module.providers.values = () => [...values()].filter(isFound).values();

    // Nest asks this method only for hooks.
    const providers = module.getNonAliasProviders.bind(module);
    module.getNonAliasProviders = () =>
      providers().flatMap(([token, wrapper]): ReturnType<typeof providers> => {
        const handed = this.handed.get(wrapper.instance);
        if (handed?.wrapper !== wrapper) return isFound(wrapper) ? [[token, wrapper]] : [];
        return this.isOrdered(wrapper.instance) ? [] : [[token, forHooks(handed)]];
      });
  }
}

/** Has the provider give the instance in every context. A request-scoped guard has Nest ask for its host in each request. */
function pin(wrapper: Wrapper, { instance }: Instance): void {
  const built = { instance, isResolved: true };
  wrapper.getInstanceByContextId = () => built;
}

/** Nest calls the hooks of transients after the others, and none where a guard is request-scoped. */
function forHooks({ wrapper, instance }: Handed): Wrapper {
  return Object.create(wrapper, {
    isDependencyTreeStatic: { value: () => true },
    isTransient: { value: instance.isTransient },
    getStaticTransientInstances: { value: () => (instance.isTransient ? [instance] : []) },
  }) as Wrapper;
}
