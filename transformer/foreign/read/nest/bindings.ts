// Fills a module with what Nest builds in it: providers, controllers, their guards, middleware and the module's own class.
import { ts } from "../../../project/compiler.js";
import { exclude, implies, isAmong, type Side } from "../old-graph.js";
import { both } from "../source/choices.js";
import { excerpt, isSource } from "../source/codebase.js";
import { argumentsOf, type Value } from "../source/values.js";
import { nameSetBy, type Registration } from "./builder.js";
import type { Context } from "./context.js";
import { enhancersOf, middlewareOf } from "./enhancers.js";
import type { Binding, ClassValue, Dependency, Gap, NestModule, NestToken, Recipe } from "./model.js";
import type { Modules } from "./modules.js";
import { readToken, tokenForClass, tokenOfConfiguration, tokenOfOptions } from "./tokens.js";
import { wiredIn } from "./wired.js";

type Where = Pick<Binding, "role" | "token" | "node" | "when">;

export function fillModule(context: Context, modules: Modules, module: NestModule, servesHttp: boolean): void {
  new Filling(context, modules, module).fill(servesHttp);
}

/** A class that is built in a module without being one of its providers, as by `moduleRef.create`. */
export function bindingFor(context: Context, module: NestModule, value: ClassValue, where: Where): Binding {
  const { dependencies, lifetime, gaps, faults, hidesDependencies } = context.injection.of(value);
  module.faults.push(...faults);
  const recipe = { kind: "class", value } as const;
  return { ...where, module, recipe, dependencies, lifetime, gaps: [...gaps], hidesDependencies, enhancers: [] };
}

class Filling {
  private readonly enhancers = new Map<string, Binding>();

  constructor(
    private readonly context: Context,
    private readonly modules: Modules,
    private readonly module: NestModule,
  ) {}

  fill(servesHttp: boolean): void {
    const { context, modules, module } = this;
    const declared = modules.definitions.get(module)?.class;
    if (declared && isSource(declared.node))
      this.add({ ...this.ofClass("module", declared, declared, []), lifetime: "singleton" });
    for (const { value, when, registration } of modules.listed(module, "providers")) {
      context.source.doubting(module.gaps.providers, () =>
        registration ? this.readRegistration(registration, when) : this.readProvider(value, when),
      );
    }
    for (const { value, when } of modules.listed(module, "controllers")) {
      const controller = context.source.classOf(value);
      if (controller) this.add(this.ofClass("controller", controller, value, when));
      else
        module.gaps.controllers.push({
          node: value.node,
          text: `The controller ${excerpt(value.node)} cannot be read.`,
        });
    }
    context.source.doubting(module.unreadConfigurations, () => this.readPackage());
    context.source.doubting(module.gaps.enhancers, () => {
      for (const binding of [...module.bindings]) this.readEnhancers(binding);
      for (const { value, node, when } of declared && servesHttp
        ? middlewareOf(context, declared, module.gaps.enhancers)
        : [])
        this.add(this.ofClass("middleware", value, { ...value, node }, when));
    });
  }

  private readProvider(value: Value, when: readonly Side[]): void {
    const { source, objects, order } = this.context;
    const declared = source.classOf(value);
    if (declared) return this.add(this.ofClass("provider", declared, value, when), true);
    const wired = wiredIn(source, value);
    if (wired)
      return this.add(
        this.ofWired(wired, { role: "provider", token: tokenForClass(source, wired), node: value.node, when }),
      );
    const provide = objects.only(value, "provide");
    const token = provide && provide !== "unknown" && !order.of(provide) && readToken(source, provide);
    if (!token) return this.cannotRead(value, this.context.packages.mayProvide(value));
    const role = /^APP_(GUARD|PIPE|FILTER|INTERCEPTOR)$/.test(token.text ?? "") ? "global enhancer" : "provider";
    const gaps: Gap[] = [];
    for (const binding of source.doubting(gaps, () => this.ofObject(value, { role, token, node: value.node, when })))
      this.add({ ...binding, gaps: [...binding.gaps, ...gaps] });
  }

  /** An object with `useClass`, `useValue`, `useFactory` or `useExisting`. Nest looks for them in that order. */
  private ofObject(object: Value, where: Where): Binding[] {
    const { source, objects, injection, order } = this.context;
    const gaps: Gap[] = [];
    const unread = (value: Value, when = where.when) => {
      const gap = { node: value.node, text: `What ${excerpt(value.node)} provides cannot be read.` };
      return this.binding({ ...where, when }, { kind: "unread" }, [], [gap]);
    };
    for (const kind of ["useClass", "useValue", "useFactory", "useExisting"]) {
      const given = objects.only(object, kind);
      if (given === "unknown") return [unread(object)];
      if (!given || (kind !== "useValue" && source.values.truth(given) === false)) continue;
      if (kind === "useValue") return [this.binding(where, { kind: "value", value: given })];
      const lifetime = kind === "useExisting" ? undefined : injection.lifetimeIn(object, gaps);
      const choices =
        kind === "useFactory" ? [{ value: given, when: where.when }] : source.choices.alternatives(given, where.when);
      return choices.map(({ value, when }) => {
        if (kind === "useExisting")
          return this.binding({ ...where, when }, { kind: "alias" }, [this.dependency(value, 0)]);
        if (order.of(value)) return unread(value, when);
        const wired = kind === "useClass" && wiredIn(source, value);
        if (wired) return { ...this.ofWired(wired, { ...where, when }), ...(lifetime && { lifetime }) };
        if (kind === "useClass" && !source.classOf(value) && this.context.packages.mayProvide(value))
          return { ...this.binding({ ...where, when }, { kind: "unread" }), hidesDependencies: true };
        const declared = kind === "useClass" && source.classOf(value);
        const made = declared
          ? bindingFor(this.context, this.module, declared, { ...where, when })
          : kind === "useFactory" && this.ofFactory(object, value, { ...where, when });
        return made
          ? { ...made, lifetime: lifetime ?? made.lifetime, gaps: [...made.gaps, ...gaps] }
          : unread(value, when);
      });
    }
    return [unread(object)];
  }

  private ofFactory(object: Value, factory: Value, where: Where): Binding | undefined {
    const injected = this.context.objects.list(object, "inject");
    if (injected.some((each) => each.isUnreadable || each.when.length > 0)) return undefined;
    const dependencies = injected.map(({ value }, index) => this.dependency(value, index));
    return this.binding(where, { kind: "factory", value: factory }, dependencies);
  }

  /** An entry of `inject`, which may be `{ token, optional }`. */
  private dependency(entry: Value, position: number): Dependency {
    const { source, objects, injection } = this.context;
    const isWrapped = ts.isObjectLiteralExpression(source.values.resolve(entry).node);
    const inner = isWrapped ? objects.only(entry, "token") : entry;
    const isOptional = isWrapped && objects.truth(entry, "optional");
    const asked =
      inner && inner !== "unknown" && isOptional !== undefined ? injection.askedBy(inner) : { token: undefined };
    const name = (asked.token ?? ("meant" in asked ? asked.meant : undefined))?.label ?? excerpt(entry.node);
    return { ...asked, position, name, node: entry.node, isOptional: !!isOptional };
  }

  private readRegistration({ builder, call, options, isAsync }: Registration, when: readonly Side[]): void {
    const { source, objects } = this.context;
    const token = tokenOfOptions(source, builder);
    if (!token || !options) return this.cannotRead(call);
    const where = { role: "provider", token, node: call.node, when } as const;
    if (!isAsync) {
      const [extras] = builder.calls.get("setExtras") ?? [];
      const omits = extras ? source.codebase.checker.getTypeAtLocation(extras.node).getProperties() : [];
      const given = omits.map(({ name }) => name).filter((name) => objects.member(options, name).length > 0);
      return this.add(this.binding(where, { kind: "value", value: options, omits: given }));
    }
    if (objects.member(options, "provideInjectionTokensFrom").length > 0) this.cannotRead(options);
    this.readAsyncOptions(options, where, nameSetBy(source, builder, "setFactoryMethodName", "create"));
  }

  /** `{ useFactory, inject }`, or a class with a method that gives the options. */
  private readAsyncOptions(options: Value, where: Where, method: string | undefined): void {
    const { source, objects } = this.context;
    const [factory, existing, useClass] = ["useFactory", "useExisting", "useClass"].map((each) =>
      objects.only(options, each),
    );
    const given = factory ?? existing ?? useClass;
    if (!given) return;
    const declared = given === useClass && given !== "unknown" ? source.classOf(given) : undefined;
    if (declared) this.add(this.ofClass("provider", declared, given as Value, where.when));
    const recipe: Recipe = method === undefined ? { kind: "external" } : { kind: "method", name: method };
    const made =
      given === "unknown"
        ? undefined
        : factory
          ? this.ofFactory(options, given, where)
          : this.binding(where, recipe, [this.dependency(given, 0)]);
    const gap = { node: options.node, text: `What ${excerpt(options.node)} needs cannot be read.` };
    this.add(made ?? this.binding(where, { kind: "unread" }, [], [gap]));
  }

  private readPackage(): void {
    const { module, context } = this;
    const { call, home } = module.package ?? {};
    if (!call) return;
    for (const [index, options] of context.packages.optionsOf(call).entries()) {
      const token = { key: `options ${index}`, label: `${excerpt(call.node).replace(/\(.*/, "")} options` };
      this.readAsyncOptions(options, { role: "options", token, node: call.node, when: [] }, undefined);
    }
    if (home !== "@nestjs/config") return;
    const [given] = argumentsOf(call);
    const isFeature = /forFeature$/.test(excerpt(call.node).replace(/\(.*/, ""));
    const loaded =
      isFeature && given ? context.source.choices.alternatives(given) : context.objects.list(given, "load");
    for (const { value, when, isUnreadable } of loaded) {
      const token = isUnreadable ? undefined : tokenOfConfiguration(context.source, value);
      if (token)
        this.add(this.binding({ role: "provider", token, node: value.node, when }, { kind: "configuration", value }));
      if (token) module.exports.set(token.key, [[]]);
      else if (!context.source.values.functionOf(value))
        module.unreadConfigurations.push({
          node: value.node,
          text: `What ${excerpt(value.node)} loads cannot be read.`,
        });
    }
  }

  private readEnhancers(host: Binding): void {
    const { recipe, role, token } = host;
    if (recipe.kind !== "class" || (role !== "controller" && role !== "provider")) return;
    if (!this.context.release.enhancesUseClass && token.declaration !== recipe.value.node) return;
    for (const { value, node, when } of enhancersOf(this.context, recipe.value, this.module.gaps.enhancers)) {
      const sides = both(host.when, ...when);
      if (!sides) continue;
      const { key } = tokenForClass(this.context.source, value);
      const enhancer = this.enhancers.get(key) ?? this.ofClass("enhancer", value, { ...value, node }, sides);
      if (!this.enhancers.has(key)) this.module.bindings.push(enhancer);
      enhancer.when = enhancer.when.filter((side) => isAmong(side, sides));
      this.enhancers.set(key, enhancer);
      if (!host.enhancers.includes(enhancer)) host.enhancers.push(enhancer);
    }
  }

  private ofClass(role: Binding["role"], value: ClassValue, entry: Value, when: readonly Side[]): Binding {
    const token = tokenForClass(this.context.source, value);
    return bindingFor(this.context, this.module, value, { role, token, node: entry.node, when });
  }

  private ofWired(value: ClassValue, where: Where): Binding {
    const gap = { node: where.node, text: "What a wired class needs from Nest is not read." };
    const { lifetime } = this.context.injection.of(value);
    return { ...this.binding(where, { kind: "unread", isWired: true }, [], [gap]), lifetime };
  }

  private binding(where: Where, recipe: Recipe, dependencies: readonly Dependency[] = [], gaps: Gap[] = []): Binding {
    return { ...where, module: this.module, recipe, lifetime: "singleton", dependencies, gaps, enhancers: [] };
  }

  /** Of two with one token, Nest keeps the later. */
  private add(binding: Binding, isBare = false): void {
    const { module } = this;
    const when = both(module.when, ...binding.when);
    if (!when) return;
    binding.when = when;
    const { role, token } = binding;
    const isProvider = role === "provider" || role === "module";
    const alike = isProvider
      ? (module.providers.get(token.key) ?? [])
      : role === "global enhancer"
        ? []
        : module.bindings.filter((each) => each.role === role && each.token.key === token.key);
    const kept = alike.filter((earlier) => exclude(earlier.when, when) || this.narrow(earlier, binding, isBare));
    for (const earlier of alike)
      if (!kept.includes(earlier)) module.bindings.splice(module.bindings.indexOf(earlier), 1);
    if (isProvider) module.providers.set(token.key, [...kept, binding]);
    module.bindings.push(binding);
  }

  /** Leaves to an earlier provider the side on which the later is not there. False if there is no such side. */
  private narrow(earlier: Binding, later: Binding, isBare: boolean): boolean {
    const unsure = (token: NestToken, why: string) =>
      later.gaps.push({
        node: later.node,
        text: `${this.module.name} provides ${token.label} twice, and which counts depends on ${why}.`,
      });
    const isSameClass = earlier.recipe.kind === "class" && earlier.recipe.value.node === later.token.declaration;
    if (isBare && later.lifetime !== "singleton" && (!isSameClass || earlier.lifetime !== later.lifetime))
      unsure(later.token, "the release of Nest");
    if (implies(earlier.when, later.when)) return false;
    const [side, other] = later.when.filter((each) => !isAmong(each, earlier.when));
    if (other) unsure(later.token, "several conditions");
    earlier.when = [...earlier.when, { ...side!, holds: !side!.holds }];
    return true;
  }

  private cannotRead({ node }: Value, mayGive?: Gap["mayGive"]): void {
    this.module.gaps.providers.push({ node, text: `The provider ${excerpt(node)} cannot be read.`, mayGive });
  }
}
