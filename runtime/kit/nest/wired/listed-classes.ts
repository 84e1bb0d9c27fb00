// What Nest has to give before the container can build each class that a module may list.
import type { InjectionToken, OptionalFactoryDependency } from "@nestjs/common";
import { DIError } from "../../../errors.js";
import type { GraphProvider } from "../../../graph.js";
import type { WithKeys } from "../../../owners/graph-lines.js";
import type { Handle } from "../../../owners/handles.js";
import type { Hosting } from "../../../owners/test-options.js";
import { hooksOf } from "../hooks.js";
import { type Class, isListener, isResolver } from "../internals.js";
import type { WiringOptions } from "./options.js";

/** An input, or another listed class. */
export interface Ask {
  readonly provider: GraphProvider;
  readonly token: InjectionToken;
  readonly isOptional: boolean;
}

export interface Listed {
  readonly provider: GraphProvider;
  /** In the order of the constructor's parameters. */
  readonly asks: readonly Ask[];
}

export class ListedClasses {
  private readonly byKey: ReadonlyMap<unknown, GraphProvider>;
  private readonly byClass = new Map<unknown, GraphProvider>();
  private readonly tokens = new Map<GraphProvider, InjectionToken>();
  private readonly known = new Map<unknown, Listed>();

  constructor(private readonly options: WiringOptions) {
    const keys = (options?.graph as WithKeys | undefined)?.$keys?.();
    if (!keys || typeof options.create !== "function" || !options.roots?.scopes)
      throw new DIError("nestWiring needs a file that exports `wiring`, with create, roots, graph and inputs.");
    refuseUnsupported(options);
    this.byKey = new Map(options.graph.providers.map((provider) => [keys[provider.id], provider]));
    const tokens = new Map<unknown, InjectionToken>(options.tokens);
    // This container builds nothing, and gives the provider in place of each instance.
    const probe = this.open({}, (provider) => provider);
    for (const type of options.roots.classes.filter(Boolean) as Class[]) {
      const provider = probe.resolve(type) as GraphProvider;
      this.byClass.set(type, provider);
      this.tokens.set(provider, tokens.get(type) ?? type);
    }
  }

  /** A container that has built nothing yet. Whatever it needs, it gets from `supply`. */
  open(inputs: object, supply: (provider: GraphProvider, build: () => unknown) => unknown): Handle {
    const $through: Hosting["$through"] = <T>(key: unknown, build: () => T) => {
      const provider = this.byKey.get(key);
      return provider ? (supply(provider, build) as T) : build();
    };
    return this.options.create(inputs as never, undefined, { start: false, $through });
  }

  /** Unset for a provider that only di-gen knows. */
  tokenOf(provider: GraphProvider): InjectionToken | undefined {
    return this.tokens.get(provider);
  }

  of(type: Class): Listed | undefined {
    const provider = this.byClass.get(type);
    if (provider && !this.known.has(type)) this.known.set(type, { provider, asks: this.asksOf(provider) });
    return this.known.get(type);
  }

  /** Follows the needs through all that Nest does not know. A thunk does not wait for a listed class, so it may close a cycle. */
  private asksOf(start: GraphProvider): Ask[] {
    const { providers } = this.options.graph;
    const asks = new Map<GraphProvider, Ask>();
    const seen = new Set<string>();
    const follow = (consumer: GraphProvider, isLater: boolean): void => {
      if (seen.size === seen.add(`${consumer.id} ${isLater}`).size) return;
      for (const { providers: ids, via } of consumer.needs) {
        const comesLater = isLater || via !== undefined;
        for (const provider of ids.map((id) => providers[id]!)) {
          const token = this.tokens.get(provider);
          if (provider.kind === "input") asks.set(provider, this.askFor(provider));
          else if (token !== undefined && !comesLater) asks.set(provider, { provider, token, isOptional: false });
          else if (token === undefined || provider.lifetime === "transient") follow(provider, comesLater);
        }
      }
    };
    follow(start, false);
    return [...asks.values()];
  }

  private askFor(provider: GraphProvider): Ask {
    const inputs = this.options.inputs as Record<string, InjectionToken | OptionalFactoryDependency | undefined>;
    const given = inputs?.[provider.named ?? ""];
    const { token, optional } = typeof given === "object" ? given : { token: given, optional: false };
    if (token === undefined) throw new DIError(`The wiring has no token for the input ${provider.named}.`);
    return { provider, token, isOptional: optional };
  }
}

/** Nest decides what is built and when, so a spec that says so too would be ignored in silence. */
function refuseUnsupported({ create, graph, roots }: WiringOptions): void {
  const refuse = (what: string, fix: string): never => {
    throw new DIError(`${graph.container} cannot be used with wired(), since ${what}. ${fix}`);
  };
  if (create.length < 3) refuse("Nest could not replace its providers", "End the spec with .testing().");
  if (graph.scopes.length > 1) refuse("it has a scope", "Leave request-scoped providers to Nest.");
  for (const { name, kind, hook, eager, async, condition, spread, needs } of graph.providers) {
    if (hook) refuse("it has a hook", "Give the class one of Nest's hooks, such as onModuleInit.");
    if (async) refuse(`${name} is async`, "Make it a factory of its module, and an input of the spec.");
    if (condition && needs.length > 0) refuse("the function of a when has needs", "Choose in the module.");
    if (spread && kind === "input") refuse(`${name} is spread`, "Give each member an input of its own.");
    if (eager && !graph.providers.some((each) => each.hook))
      refuse(`${name} is eager`, "Make it .resolvable(), and list it in a module with wired().");
  }
  const listed = new Set<unknown>(roots.classes);
  for (const type of (roots.built ?? []).filter((each) => each && !listed.has(each)) as Class[]) {
    if (hooksOf(type.prototype).length > 0 || isListener(type) || isResolver(type))
      refuse(
        `Nest would not call the hooks or handlers of ${type.name}`,
        "Make it .resolvable(), and list it in a module with wired().",
      );
  }
}
