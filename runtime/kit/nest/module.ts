import { type DynamicModule, type FactoryProvider, Inject, type Provider, Scope } from "@nestjs/common";
import {
  APP_INTERCEPTOR,
  ApplicationConfig,
  HttpAdapterHost,
  LazyModuleLoader,
  ModulesContainer,
  REQUEST,
} from "@nestjs/core";
import type { Handle } from "../../owners/handles.js";
import { watchHandlers } from "./handler-errors.js";
import { abandon, createHeld } from "./held-start.js";
import { placeAfterInputs } from "./hook-order.js";
import { HostedContainer } from "./hosted-container.js";
import { refuseInputLoops } from "./input-loops.js";
import { INPUTS, inputsProvider, inputValues, modulesOfInputs } from "./inputs.js";
import { internalsOf, type NestModule, type Token } from "./internals.js";
import { NestRequests } from "./nest-requests.js";
import type { Create, DiGenOptions, Options } from "./options.js";
import { RootProviders } from "./root-providers.js";
import { CONTAINER, CREATE_CONTAINER, HOSTED, REQUEST_CONTROL, REQUEST_SCOPE } from "./tokens.js";

/** Nest 10 takes dynamic modules that look alike for one, so each call of `forRoot` has a token of its own. */
let calls = 0;

/**
 * Gives all of a Nest application the roots of a container as providers.
 *
 * Nest runs each hook one module at a time, and in a module the class's own after those of the providers. The three
 * modules below start in the order in which they stand here. From Nest 11 on, they stop in the reverse.
 */
export class DiGenModule {
  static forRoot<App extends Handle, Inputs = object, Request = unknown>(
    options: DiGenOptions<App, Inputs, Request>,
  ): DynamicModule {
    const given = options as unknown as Options;
    const self = `di-gen:${++calls}`;
    const known = new RootProviders(given, hostedBy(self));
    const container = containerModule(given, known, self);
    const loaded = (hosted: HostedContainer) => hosted.providers.loadTransientEnhancers();
    const withRoots = {
      module: DiGenRootsModule,
      imports: [container, ...(given.imports ?? [])],
      providers: [...known.providers(), factory("di-gen:enhancers", [HOSTED], loaded)],
      exports: [container, ...known.roots.map(({ type }) => type)],
    };
    const draining = { module: DiGenDrainModule, imports: [container] };
    return { module: DiGenModule, global: true, imports: [withRoots, draining], exports: [withRoots] };
  }
}

/** Whichever module stops first waits for the requests, so that no hook closes what one of them is using. */
abstract class Draining {
  constructor(protected readonly requests: NestRequests) {}

  onModuleDestroy(): Promise<void> {
    return this.requests.shutdown.waitForCurrent();
  }

  onApplicationShutdown(): Promise<void> {
    return this.requests.shutdown.waitForLast();
  }
}

class DiGenContainerModule extends Draining {
  constructor(
    private readonly hosted: HostedContainer,
    requests: NestRequests,
    private readonly http: HttpAdapterHost,
    private readonly modules: ModulesContainer,
    private readonly config: ApplicationConfig,
  ) {
    super(requests);
  }

  /** Nest calls this once it has a server, and before it registers any route. */
  configure(): void {
    if (!this.requests.hasScope) return;
    this.requests.follow(this.http.httpAdapter);
    watchHandlers(this.modules, this.config, this.requests);
    const hasGraphQL = [...this.modules.values()].some(({ metatype }) => metatype.name === "GraphQLModule");
    if (hasGraphQL) this.requests.noteReplies(this.http.httpAdapter);
  }

  onModuleInit(): Promise<void> {
    return this.hosted.start();
  }

  onApplicationBootstrap(): Promise<void> {
    return this.hosted.hooks.bootstrap();
  }
}
injecting(DiGenContainerModule, [HOSTED, NestRequests, HttpAdapterHost, ModulesContainer, ApplicationConfig]);

/** Its providers are the roots, and all else that di-gen hands to Nest. */
class DiGenRootsModule {
  constructor(private readonly hosted: HostedContainer) {}

  onModuleDestroy(): Promise<void> {
    return this.hosted.hooks.stop("onModuleDestroy");
  }

  beforeApplicationShutdown(signal?: string): Promise<void> {
    return this.hosted.hooks.stop("beforeApplicationShutdown", signal);
  }

  /** The only hook that comes after the server has closed. */
  async onApplicationShutdown(signal?: string): Promise<void> {
    await this.hosted.hooks.stop("onApplicationShutdown", signal);
    await this.hosted.hooks.dispose();
  }
}
injecting(DiGenRootsModule, [HOSTED]);

class DiGenDrainModule extends Draining {}
injecting(DiGenDrainModule, [NestRequests]);

/** `self` is a token that this module alone has. */
function containerModule(options: Options, known: RootProviders, self: string): DynamicModule {
  const { create, imports, inputs = {}, request } = options;
  const findSelf = (modules: ModulesContainer) => {
    const module = [...modules.values()].find((each) => each.hasProvider(self))!;
    // An input may be a root too. Before 11.2, Nest would prefer the root to the provider that it comes from.
    module.imports.delete(importerOf(importerOf(module, DiGenRootsModule, modules), DiGenModule, modules));
    refuseInputLoops(module.providers.get(HOSTED)!, inputs);
    return module;
  };
  const build = async (
    own: NestModule,
    modules: ModulesContainer,
    loader: LazyModuleLoader,
    create: Create,
    properties: object,
  ) => {
    const module = importerOf(own, DiGenRootsModule, modules);
    const draining = importerOf(own, DiGenDrainModule, modules);
    placeAfterInputs([own, module, draining], modulesOfInputs(own));
    const internals = internalsOf(loader);
    const replacements = known.takeReplacements(module, create);
    const given = inputValues(own, properties);
    const container = await createHeld(() => create(given, replacements));
    try {
      return new HostedContainer(container, known, { modules, module, internals, inputs: Object.values(given) });
    } catch (error) {
      return abandon(container.app, error);
    }
  };
  const exported = [
    factory(HOSTED, [self, ModulesContainer, LazyModuleLoader, CREATE_CONTAINER, INPUTS], build),
    factory(hostedBy(self), [HOSTED], (hosted: HostedContainer) => hosted),
    factory(CONTAINER, [HOSTED], ({ app }: HostedContainer) => app),
    factory(NestRequests, [CONTAINER], (app: Handle) => new NestRequests(app, request)),
    factory(REQUEST_CONTROL, [NestRequests], ({ control }: NestRequests) => control),
  ];
  const internal: Provider[] = [
    factory(self, [ModulesContainer], findSelf),
    inputsProvider(inputs, self),
    { provide: CREATE_CONTAINER, useValue: create },
  ];
  if (request) {
    const scopeOf = (requests: NestRequests, current: object) => requests.scopeOf(current);
    exported.push({ ...factory(REQUEST_SCOPE, [NestRequests, REQUEST], scopeOf), scope: Scope.REQUEST });
    internal.push({ provide: APP_INTERCEPTOR, useExisting: NestRequests });
  }
  const exports = exported.map(({ provide }) => provide);
  return { module: DiGenContainerModule, imports, providers: [...internal, ...exported], exports };
}

/** Before 11.2, Nest may take a token that all calls of `forRoot` share from the wrong one. */
function hostedBy(self: string): string {
  return `${self}:hosted`;
}

function importerOf(imported: NestModule, type: object, modules: ModulesContainer): NestModule {
  return [...modules.values()].find(({ metatype, imports }) => metatype === type && imports.has(imported))!;
}

function injecting(type: object, tokens: readonly Token[]): void {
  tokens.forEach((token, at) => Inject(token)(type, undefined, at));
}

function factory(
  provide: FactoryProvider["provide"],
  inject: FactoryProvider["inject"],
  useFactory: FactoryProvider["useFactory"],
): FactoryProvider {
  return { provide, inject, useFactory };
}
