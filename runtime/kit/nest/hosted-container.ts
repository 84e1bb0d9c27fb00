// One container in one Nest application: which of its instances Nest gets, and what is reported about the others.
import type { ModulesContainer } from "@nestjs/core";
import { DIError } from "../../errors.js";
import type { Handle } from "../../owners/handles.js";
import { ClassProviders } from "./class-providers.js";
import { abandon, type HeldContainer } from "./held-start.js";
import { hasStartHooks, OrderedHooks } from "./hooks.js";
import { type Instance, Instances, isObject } from "./instances.js";
import {
  type Class,
  classOf,
  type Internals,
  isController,
  isListener,
  isResolver,
  type NestModule,
  warn,
  type Wrapper,
} from "./internals.js";
import { isClassProvider, moduleListing, reportOther, reportRoot } from "./listed-twice.js";
import { resolveIfChosen, type RootProviders } from "./root-providers.js";

export interface Application {
  readonly modules: ModulesContainer;
  /** The module that has the roots. */
  readonly module: NestModule;
  readonly internals: Internals;
  /** What Nest gave for the container's inputs. */
  readonly inputs: readonly unknown[];
}

export class HostedContainer {
  readonly app: Handle;
  readonly hooks: OrderedHooks;
  readonly providers: ClassProviders;
  private readonly instances: Instances;
  /** The roots that are built once, by their classes. */
  private readonly singletons = new Map<Class, unknown>();
  /** The instances that Nest has from its own modules, and so knows already. */
  private readonly nests: ReadonlySet<unknown>;

  constructor(
    container: HeldContainer,
    private readonly known: RootProviders,
    private readonly nest: Application,
  ) {
    const { modules, module, internals, inputs } = nest;
    this.app = container.app;
    const others = [...modules.values()]
      .filter((each) => each !== module)
      .flatMap((each) => [...each.providers.values()]);
    const overrides = [...module.providers.values()].filter(({ token }) => !this.isRoot(token));
    this.nests = new Set([...inputs, ...[...others, ...overrides].map(({ instance }): unknown => instance)]);
    this.instances = new Instances(this.app);
    for (const { type, lifetime } of known.roots)
      if (lifetime === "singleton") this.singletons.set(type, resolveIfChosen(this.app, type));

    const isNests = (instance: unknown) => this.nests.has(instance);
    this.hooks = new OrderedHooks(container, {
      all: () => this.instances.all(),
      needsOf: (instance) => this.instances.needsOf(instance),
      isNests,
    });
    this.providers = new ClassProviders(module, modules, internals, (instance) => this.hooks.has(instance));
    this.handAll(container);
    this.instances.follow((instance) => this.handFurther(instance), { transients: true });
  }

  /** What the provider of a root gives. */
  resolve<T>(type: Class): T {
    return (this.singletons.has(type) ? this.singletons.get(type) : this.app.resolve(type)) as T;
  }

  /** By now Nest has built all of its own providers. */
  async start(): Promise<void> {
    try {
      this.reportCustomListings();
    } catch (error) {
      await abandon(this.app, error);
    }
    await this.hooks.start();
    const unbuilt = this.instances.unbuilt();
    for (const name of unbuilt) warn(tooLate(name));
    this.instances.follow((late) => this.handLate(late, unbuilt.includes(late.name)), { transients: false });
  }

  /** Only its instance tells whether a factory or a value under a root's token is a second one. */
  private reportCustomListings(): void {
    const { modules, module } = this.nest;
    for (const [type, instance] of this.singletons) {
      const isSecond = (wrapper: Wrapper) =>
        !isClassProvider(wrapper, type) && isObject(wrapper.instance) && wrapper.instance !== instance;
      const listing = this.providers.has(instance) && moduleListing(type, modules, module, isSecond);
      if (listing) reportRoot(type, listing.providers.get(type)?.instance, listing);
    }
  }

  private isRoot(token: unknown): boolean {
    return this.known.roots.some(({ type }) => type === token);
  }

  private handAll({ turns }: HeldContainer): void {
    const { modules, module } = this.nest;
    for (const { type, lifetime } of this.known.roots) {
      const wrapper = module.providers.get(type)!;
      const instance = this.singletons.get(type);
      const isOwn = lifetime !== "singleton" || (instance !== undefined && !this.nests.has(instance));
      const listing = isOwn && moduleListing(type, modules, module, (other) => isClassProvider(other, type));
      if (listing) reportRoot(type, lifetime === "transient" ? (type.prototype as unknown) : instance, listing);
      if (lifetime !== "request" || listing || isController(type)) this.providers.hide(wrapper);
      else if (isListener(type)) warn(outOfReach(type));
      else this.providers.handScoped(wrapper, type);
    }
    for (const type of this.known.unreachable) if (isListener(type) || isResolver(type)) warn(outOfReach(type));

    // A file of an earlier release tells of no instances but these.
    const rest = [...[...this.singletons].map(([{ name }, instance]) => ({ name, instance })), ...turns];
    for (const instance of this.instances.all()) this.hand(instance);
    for (const { name, instance } of rest)
      if (isObject(instance) && instance !== this.app) this.hand({ name, instance, depth: 1, isTransient: false });
  }

  private hand(built: Instance): void {
    const { modules, module } = this.nest;
    const { instance } = built;
    if (this.nests.has(instance) || this.providers.has(instance)) return;
    const type = classOf(instance);
    const listing = type && moduleListing(type, modules, module, (other) => isClassProvider(other, type));
    if (listing) {
      if (!this.isRoot(type)) reportOther(type, instance, listing);
      return this.providers.handForHooks(built);
    }
    this.providers.hand(built, type && this.canBeTokenOf(type, instance) ? type : Symbol(built.name));
  }

  /** `get` searches all modules for a token, and must go on finding what it did. Nest looks for handlers by theirs. */
  private canBeTokenOf(type: Class, instance: object): boolean {
    const { modules, module } = this.nest;
    if (module.providers.has(type)) return this.singletons.get(type) === instance;
    return isListener(type) || isResolver(type) || !moduleListing(type, modules, module, () => true);
  }

  /** For what Nest's own classes have the container build, when Nest may already have loaded the module's enhancers. */
  private handFurther(built: Instance): void {
    const { injectables } = this.nest.module;
    const { size } = injectables;
    this.hand(built);
    if (injectables.size === size) return;
    throw new DIError(
      `${built.name} is built too late for Nest to load its guards and the like. Make it a singleton root.`,
    );
  }

  private handLate(built: Instance, isReported: boolean): void {
    const { name, instance } = built;
    if (this.nests.has(instance) || this.providers.has(instance)) return;
    const type = classOf(instance);
    if (!isReported && (hasStartHooks(instance) || (type && (isListener(type) || isResolver(type)))))
      warn(tooLate(name));
    this.providers.handForHooks(built);
  }
}

function tooLate(name: string): string {
  return `${name} is built at its first use, which is too late for Nest to find it or to start it. List it with .eager().`;
}

function outOfReach({ name }: Class): string {
  return (
    `${name} belongs to a scope that Nest cannot open for it, so Nest will never call its handlers. ` +
    "Make it a singleton, and open the scope in the handler."
  );
}
