import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { code } from "../code.js";
import { type Hook, type Lifetime, type OldGraph, type OldProvider, withLifetime } from "../old-graph.js";
import type { Choice } from "../source/choices.js";
import { classProvider, decorationsOf, lineageOf, methodsWith } from "../source/classes.js";
import { descendants, excerpt, isInside, isSource, lastName } from "../source/codebase.js";
import type { Origin } from "../source/origin.js";
import type { Reading } from "../source/reading.js";
import { tokenOf } from "../source/tokens.js";
import { argumentsOf, at, type Value } from "../source/values.js";
import type { Site } from "../source/walk.js";
import { graphOf } from "../registry/graph.js";
import { Registry } from "../registry/registry.js";
import { type Chain, chainAfter } from "./chain.js";
import { askOf, fetching, fetchOf, heritageOf, injectedAs, packages, qualifierOf, undecorated } from "./asks.js";

const frameworks =
  /^(inversify-(express|koa|restify|socket)-utils|@inversifyjs\/http-.*|routing-controllers|type-graphql|@tsoa\/runtime)$/;
const binding = ["bind", "rebind", "rebindSync", "rebindAsync"];
const unbinding = ["unbind", "unbindSync", "unbindAsync"];
const loading = ["load", "loadSync", "loadAsync"];
const unreadCalls = ["onActivation", "onDeactivation", "applyMiddleware", "unload", "restore"];
const scopes: Readonly<Record<string, Lifetime>> = {
  Singleton: "singleton",
  Transient: "transient",
  Request: "scoped",
};

export function readInversify(reading: Reading, container: string | undefined): OldGraph {
  return new Inversify(reading).read(container);
}

class Inversify {
  private readonly registry: Registry;
  private readonly classes = new Map<OldProvider, TS.ClassDeclaration>();
  private readonly options: Value[];
  private readonly modules: TS.NewExpression[];
  private loadsUnknown = false;

  constructor(private readonly reading: Reading) {
    this.registry = new Registry(reading, { packages, fetchOf: (value) => fetchOf(reading, value) });
    const made = reading.codebase.all(ts.isNewExpression);
    const named = (pattern: RegExp) =>
      made.filter(({ expression }) => pattern.test(reading.codebase.nameIn(packages, expression) ?? ""));
    const containers = named(/Container$/);
    const own = containers.filter((node) => reading.codebase.isOwn(node));
    this.options = (own.length > 0 ? own : containers).flatMap((node) => argumentsOf(at(node)));
    this.modules = named(/ContainerModule$/);
  }

  read(container: string | undefined): OldGraph {
    const { registry, reading } = this;
    for (const declaration of reading.codebase.classes) this.readProvideDecorators(declaration);
    const walk = registry.walk({
      registering: [...binding, ...unbinding, ...loading, ...unreadCalls],
      fetching,
      visit: (site) => this.visit(site),
      skips: (node) => this.modules.includes(node as TS.NewExpression),
    });
    for (const module of this.modules.filter((each) => !registry.loadedInto.has(each))) {
      if (this.loadsUnknown || registry.loadedInto.size === 0)
        for (const body of this.bodyOf(at(module))) walk.enter(body);
      else if (reading.codebase.isOwn(module))
        reading.note(module, "This module is left out, because nothing loads it.");
    }
    const unregistered = (declaration: TS.ClassDeclaration, origin: Origin | undefined) => {
      const option = (key: string) => this.option(key, origin?.options);
      const bindsItself = ["autoBindInjectable", "autobind"].some((key) => reading.values.truth(option(key)) !== false);
      const isFetched = decorationsOf(reading, declaration).some((each) => frameworks.test(each.package ?? ""));
      return (bindsItself || isFetched) && isSource(declaration)
        ? this.ofClass(declaration, declaration, option("defaultScope"))
        : undefined;
    };
    return graphOf(
      registry,
      { lastWins: false, frameworks, unregistered, hooks: (built) => this.hooks(built) },
      container,
    );
  }

  private option(key: string, among: readonly Value[] = this.options): Value | undefined {
    return among.map((options) => this.reading.values.member(options, key)).find((value) => value !== undefined);
  }

  private visit(site: Site): Choice[] {
    const { reading, registry } = this;
    const { node, method } = site;
    const given = argumentsOf(site);
    const ask = fetchOf(reading, site);
    if (ask)
      registry.fetch(
        site,
        ask,
        reading.types.of(reading.codebase.checker.getAwaitedType(reading.codebase.checker.getTypeAtLocation(node))!),
      );
    else if (loading.includes(method)) return this.load(site);
    else if (unreadCalls.includes(method)) reading.note(node, `${excerpt(node)} is not carried over.`);
    else if (method !== "bind") registry.remove(site, tokenOf(reading.values, given[0]));
    if (binding.includes(method) && given[0]) this.bind(site, given[0], chainAfter(reading, site));
    return [];
  }

  private load(site: Site): Choice[] {
    const modules = this.registry.choices.spread(argumentsOf(site));
    return modules.flatMap(({ value, when }) => {
      const module = this.reading.values.resolve(value);
      if (this.modules.includes(module.node as TS.NewExpression)) {
        this.registry.loadedInto.set(module.node, this.registry.originAt(site));
        return this.bodyOf(module).map((body) => ({ value: body, when }));
      }
      if (ts.isCallExpression(module.node) && lastName(module.node.expression) === "buildProviderModule") return [];
      this.loadsUnknown = true;
      this.reading.note(
        value.node,
        `The module ${excerpt(value.node)} cannot be read. Every module in the source is taken to be loaded.`,
      );
      return [];
    });
  }

  private bodyOf(module: Value): Value[] {
    return argumentsOf(module).flatMap((each) => this.reading.values.functionOf(each) ?? []);
  }

  private bind(site: Site | TS.Node, token: Value, chain: Chain): void {
    const { reading } = this;
    const node = "method" in site ? site.node : site;
    const [named] = chain.get("whenTargetNamed") ?? chain.get("whenNamed") ?? [];
    const [key, tag] = chain.get("whenTargetTagged") ?? chain.get("whenTagged") ?? [];
    const isDefault = chain.has("whenTargetIsDefault") || chain.has("whenDefault");
    const unread = [...chain.keys()].find((name) =>
      /^(when(?!(Target)?(Named|Tagged|(Is)?Default)$)|onActivation)/.test(name),
    );
    const read = (label: string, chain: Chain) => {
      if (unread) return reading.input(label, node, `its binding has .${unread}(…), which only running it would tell`);
      const provider = this.ofChain(
        label,
        token,
        chain,
        node,
        this.option("defaultScope", this.registry.originAt(site).options),
      );
      if (chain.has("onDeactivation"))
        reading.note(node, `The onDeactivation of ${label} is not carried over. Write it as .disposeWith(…).`);
      return provider;
    };
    const qualifier = isDefault ? "" : qualifierOf(reading, key, named ?? tag);
    const method = chain.has("to") ? "to" : "toConstantValue";
    const [target] = chain.get(method) ?? [];
    const { choices } = this.registry;
    for (const { value, when } of !target
      ? [{ value: token, when: [] }]
      : method === "to"
        ? choices.alternatives(target)
        : choices.branches(target)) {
      const chosen = target ? new Map(chain).set(method, [value]) : chain;
      this.registry.add(site, tokenOf(reading.values, token), (label) => read(label, chosen), { qualifier, when });
    }
  }

  private ofChain(
    label: string,
    token: Value,
    chain: Chain,
    node: TS.Node,
    defaultScope: Value | undefined,
  ): OldProvider {
    const { reading } = this;
    const { values } = reading;
    const { providers, choices } = this.registry;
    const [method, [target = token, injected] = []] = [...chain].find(([name]) => name.startsWith("to")) ?? [];
    const stated = Object.entries(scopes).find(([name]) => chain.has(`in${name}Scope`))?.[1];
    const lifetime = stated ?? this.scopeOf(defaultScope) ?? "transient";
    const declaration = values.classOf(target);
    switch (method) {
      case "to":
      case "toSelf":
        return declaration
          ? this.ofClass(declaration, node, defaultScope, stated)
          : reading.input(label, node, `${excerpt(target.node)} is no class that can be read`);
      case "toConstantValue":
      case "toConstructor":
      case "toFunction":
        return providers.ofValue(label, target);
      case "toDynamicValue":
        return providers.ofFactory(label, target, lifetime);
      case "toFactory":
      case "toProvider":
        return providers.ofFactory(label, target, "singleton");
      case "toResolvedValue":
        return providers.ofFactory(
          label,
          target,
          lifetime,
          choices.elements(injected).map(({ value }) => injectedAs(reading, value)),
        );
      case "toService":
        return reading.alias(label, node, { token: tokenOf(values, target) });
      case "toAutoFactory": {
        const needs = [reading.need("make", node, { token: tokenOf(values, target) }, { deferred: true })];
        return reading.provider(label, node, { kind: "inline", body: code`make`, isAsync: false }, { needs });
      }
      default:
        return reading.input(
          label,
          node,
          "its binding is not written in one piece, or is of a kind that cannot be read",
        );
    }
  }

  private scopeOf(value: Value | undefined): Lifetime | undefined {
    const lifetime = value && scopes[this.reading.values.text(value) ?? lastName(value.node) ?? ""];
    if (value && !lifetime)
      this.reading.note(
        value.node,
        `The scope ${excerpt(value.node)} cannot be read. The spec has transient: check it.`,
      );
    return lifetime;
  }

  private ofClass(
    declaration: TS.ClassDeclaration,
    where: TS.Node,
    defaultScope: Value | undefined,
    stated?: Lifetime,
  ): OldProvider {
    const { reading } = this;
    const injectable = decorationsOf(reading, declaration).find(({ name }) => name === "injectable");
    const counts = (node: TS.Node, part: "ConstructorArguments" | "Properties") =>
      heritageOf(reading, declaration, part).some((each) => isInside(node, each));
    const provider = classProvider(reading, declaration, where, {
      ofParameter: (parameter, index) =>
        counts(parameter, "ConstructorArguments")
          ? (askOf(reading, parameter) ?? undecorated(reading, parameter, index))
          : undefined,
      ofProperty: (property) => (counts(property, "Properties") ? askOf(reading, property) : undefined),
      finish: methodsWith(reading, heritageOf(reading, declaration, "PostConstructMethods"), "postConstruct").slice(
        0,
        1,
      ),
    });
    this.classes.set(provider, declaration);
    const lifetime = stated ?? this.scopeOf(injectable?.given[0]) ?? this.scopeOf(defaultScope) ?? "transient";
    return withLifetime(provider, lifetime);
  }

  /** Those of the binding-decorators packages. */
  private readProvideDecorators(declaration: TS.ClassDeclaration): void {
    for (const { node, name, given, package: home } of decorationsOf(this.reading, declaration)) {
      const written = this.reading.values.resolve(at(node.expression));
      const chain = new Map<string, readonly Value[]>([["to", [at(declaration)]]]);
      let call = written.node;
      for (
        ;
        ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression);
        call = call.expression.expression
      )
        chain.set(call.expression.name.text, argumentsOf(at(call, written)));
      if (!home?.endsWith("binding-decorators") || !ts.isCallExpression(call)) continue;
      const [token = at(declaration)] = argumentsOf(at(call, written));
      const configure = name === "provide" && given[1] && this.reading.values.functionOf(given[1]);
      for (const each of configure ? descendants(configure.node, ts.isCallExpression) : [])
        chain.set(lastName(each.expression) ?? "", argumentsOf(at(each)));
      this.bind(node, token, chain);
    }
  }

  private hooks(built: readonly OldProvider[]): Hook[] {
    const declarations = new Set(
      built.flatMap((provider) => (provider.lifetime === "singleton" && this.classes.get(provider)) || []),
    );
    const { reading } = this;
    const methodOf = (declaration: TS.ClassDeclaration) =>
      methodsWith(reading, heritageOf(reading, declaration, "PreDestroyMethods"), "preDestroy")[0]?.name.getText();
    return [...declarations].flatMap((declaration) => {
      const type = reading.types.ofClass(declaration).code;
      const method = methodOf(declaration);
      // The hook of a base reaches this class too, and nothing is to be called twice.
      const [, ...bases] = lineageOf(reading, declaration);
      const isReached = bases.some((base) => declarations.has(base) && methodOf(base) === method);
      return type && method && !isReached ? [{ phase: "stop", type, method } as const] : [];
    });
  }
}
