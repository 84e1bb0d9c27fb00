// Reads the calls on tsyringe's container, and the decorators that register a class.
import { posix } from "node:path";
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { nearestManifest, readManifest } from "../../../project/config/manifest.js";
import { type Applied, Decorators } from "../registry/decorators.js";
import { Family } from "../registry/family.js";
import { doubtAbout, keysOf, reportStrays } from "../registry/forms.js";
import type { Path } from "../registry/paths.js";
import { once } from "../registry/recipes.js";
import type { Question, Recipe, Registration, Span } from "../registry/registration.js";
import { Registry } from "../registry/registry.js";
import { excerpt, idOf, isSource, lastName, placeOf, unwrapped } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import { classToken, type Token, tokenOf } from "../source/tokens.js";
import { argumentsOf, at, callsAround, type Value } from "../source/values.js";
import type { Site, Step } from "../source/walk.js";
import { isDelayed, planOf } from "./classes.js";
import { forms, frameworks, packages } from "./forms.js";

const adding = ["register", "registerSingleton", "registerType", "registerInstance"];
const fetching = ["resolve", "resolveAll"];
const emptying = ["reset", "clearInstances", "unregisterAll"];
const intercepting = ["beforeResolution", "afterResolution"];
const registering = [...adding, "unregister", "createChildContainer", ...emptying, ...intercepting];
const ofClasses = ["autoInjectable", "injectWithTransform", "injectAllWithTransform", "predicateAwareClassFactory"];

export function readTsyringe(reading: Reading, container: string | undefined): Family {
  return new Tsyringe(reading).read(container);
}

function isForOtherTokens({ name, given }: Applied): boolean {
  return name === "registry" || given.length > (name === "scoped" ? 1 : 0);
}

class Tsyringe {
  private readonly registry: Registry;
  private readonly decorators: Decorators;
  private readonly transients = new Map<TS.Node, Recipe>();
  /** What each call of a caching factory keeps, for all the tokens that it is registered under. */
  private readonly caches = new Map<string, Registration>();
  /** A child copies what is scoped to a container as it is made, so later registrations are shared with it. */
  private child: Site | undefined;

  constructor(private readonly reading: Reading) {
    const { values } = reading;
    const testOf = (call: Value) => {
      const [token, recursive] = argumentsOf(call);
      const asksAncestors = values.truth(recursive);
      return asksAncestors === undefined ? undefined : { question: { token: tokenOf(values, token) }, asksAncestors };
    };
    this.registry = new Registry(
      reading,
      { packages, tests: /^isRegistered$/, fetchOf: (value) => this.fetchOf(value), testOf },
      { lastWins: true, copiesIntoChildren: true, unregistered: (declaration) => this.transient(declaration) },
    );
    const start = () => (this.registry.fetches[0] ?? this.registry.changes[0])?.node.getSourceFile();
    this.decorators = new Decorators(reading, packages, frameworks, start);
  }

  read(container: string | undefined): Family {
    const { reading, registry, decorators } = this;
    const { codebase } = reading;
    // A class is defined before anything can ask for it, so it registers itself first. Other tokens wait for their turn.
    for (const declaration of codebase.classes) this.readDecorators(declaration, undefined);
    const registers = (each: TS.Node) => decorators.on(each).some(isForOtherTokens);
    registry.walk({
      registering,
      fetching,
      visit: (site) => (this.visit(site), []),
      steps: {
        nodes: codebase.classes.filter(registers),
        visit: (step) => this.readDecorators(step.node as TS.ClassDeclaration, step),
      },
    });
    for (const declaration of codebase.classes.filter((each) => decorators.named(each, /^autoInjectable$/))) {
      registry.fetchesAnything = true;
      reading.unread(declaration.name ?? declaration, planOf(reading, decorators, declaration).whole!.doubt!, []);
    }
    decorators.reportDirectCalls();
    reportStrays(registry, { forms, handled: [...registering, ...ofClasses], frameworks, fetching });
    return new Family(registry, { frameworks, mergesTransients: true, strangers: this.strangers() }, container);
  }

  /** The container is global, so any package that uses tsyringe can add to it. */
  private strangers(): string | undefined {
    const { codebase } = this.reading;
    const imported = codebase.files.flatMap(({ statements }) => statements.filter(ts.isImportDeclaration));
    const entries = new Set(imported.flatMap(({ moduleSpecifier }) => codebase.declarationOf(moduleSpecifier) ?? []));
    const user = [...entries]
      .filter((each) => !isSource(each))
      .find((entry) => {
        const { disk } = codebase;
        const { dependencies, peerDependencies } = readManifest(
          nearestManifest(posix.dirname(entry.getSourceFile().fileName), disk),
          disk,
        );
        const names = Object.keys({ ...(dependencies as object), ...(peerDependencies as object) });
        return !frameworks.test(codebase.packageOf(entry)?.name ?? "") && names.some((name) => packages.test(name));
      });
    return user && `the package ${codebase.packageOf(user)?.name} uses the same container`;
  }

  private fetchOf(value: Value): Question | undefined {
    const { codebase, values } = this.reading;
    const { node } = value;
    if (!ts.isCallExpression(node) || !/^resolve(All)?$/.test(lastName(node.expression) ?? "")) return undefined;
    const method = codebase.nameIn(packages, node.expression);
    const [token] = argumentsOf(value);
    if (method === undefined) return undefined;
    return {
      token: tokenOf(values, token),
      many: method === "resolveAll",
      isDelayed: token && isDelayed(this.reading, token),
    };
  }

  private readDecorators(declaration: TS.ClassDeclaration, step: Step | undefined): void {
    const { reading, registry } = this;
    const { values } = reading;
    const container = { key: "global", made: at(declaration), parent: undefined };
    const own = this.decorators.on(declaration).filter((each) => isForOtherTokens(each) === !!step);
    // The last decorator runs first.
    for (const { node, name, given } of own.toReversed()) {
      const [first, second] = given;
      const add = (where: TS.Node, token: Token | undefined, recipe: Recipe, when: Path = []) =>
        registry.add(step ? { ...step, node: where } : where, token, recipe, { when, container });
      const itself = (span: Span | undefined) =>
        this.withSpan(first, span, (each) => this.ofClass(declaration, node, each));
      if (name === "singleton") add(node, classToken(declaration), itself("app"));
      if (name === "scoped")
        add(node, second ? tokenOf(values, second) : classToken(declaration), itself(this.spanOf(first)));
      const doubt = name === "injectable" ? doubtAbout(reading, forms, first) : undefined;
      if (doubt !== undefined) reading.unread(node, doubt, "anything");
      const tokens = name === "injectable" && values.member(first, "token");
      const isList = tokens && ts.isArrayLiteralExpression(values.resolve(tokens).node);
      for (const { value, when } of !tokens
        ? []
        : isList
          ? registry.choices.elements(tokens)
          : [{ value: tokens, when: [] }])
        add(node, tokenOf(values, value), itself("use"), when);
      for (const { value, when } of name === "registry" ? registry.choices.elements(first) : []) {
        const token = tokenOf(values, values.member(value, "token"));
        for (const each of this.recipesOf(token, value, values.member(value, "options"), when))
          add(value.node, token, each.recipe, each.when);
      }
    }
  }

  private visit(site: Site): void {
    const { reading, registry } = this;
    const { node, method } = site;
    const [first] = argumentsOf(site);
    const token = tokenOf(reading.values, first);
    if (method.startsWith("resolve"))
      return registry.fetch(site, registry.questionOf(site) ?? { token, many: method === "resolveAll", call: node });
    if (method === "createChildContainer") return void (this.child ??= site);
    if (method === "unregister") return registry.remove(site, token);
    if (emptying.includes(method)) return registry.empty(site);
    if (intercepting.includes(method))
      return reading.unread(
        node,
        `${excerpt(node)} is not read.`,
        token && method === "afterResolution" ? [token] : "anything",
      );
    if (first) registry.about(token, () => this.register(site, token, first));
  }

  private register(site: Site, token: Token | undefined, first: Value): void {
    const { reading, registry } = this;
    const { node, method } = site;
    const [, second, options] = argumentsOf(site);
    const given =
      second && method !== "registerInstance"
        ? registry.choices.alternatives(second)
        : [{ value: second ?? first, when: [] }];
    const recipesOf = (value: Value, when: Path): { recipe: Recipe; when: Path }[] => {
      if (method === "registerInstance") return [{ recipe: registry.recipes.ofValue(value), when }];
      if (method === "register") return this.recipesOf(token, value, options, when);
      // A class that is made a singleton of a name is built itself.
      const isItself = method === "registerSingleton" && token?.class && reading.values.text(value) !== undefined;
      return [
        { recipe: this.ofTarget(isItself ? first : value, node, method === "registerSingleton" ? "app" : "use"), when },
      ];
    };
    const hasChild =
      this.child &&
      !this.child.isUncalled &&
      registry.momentAt(this.child).isInOrder &&
      !registry.containerAt(site)?.parent;
    for (const { recipe, when } of given.flatMap(({ value, when }) => recipesOf(value, when))) {
      const doubt =
        hasChild && recipe.span === "container"
          ? "A child container is made before this is registered, and may share its instance."
          : recipe.doubt;
      registry.add(site, token, { ...recipe, doubt }, { when });
    }
  }

  /** One for each class that a condition chooses. */
  private recipesOf(token: Token | undefined, provider: Value, options: Value | undefined, around: Path) {
    const target = this.reading.values.member(provider, "useClass");
    const sides = target ? this.registry.choices.alternatives(target, around) : [{ value: undefined, when: around }];
    return sides.map(({ value, when }) => ({ recipe: this.ofProvider(token, provider, value, options), when }));
  }

  private ofProvider(
    token: Token | undefined,
    provider: Value,
    target: Value | undefined,
    options: Value | undefined,
  ): Recipe {
    const { reading, registry } = this;
    const { values } = reading;
    const { recipes } = registry;
    const { node } = provider;
    const lifecycle = values.member(options, "lifecycle");
    const [value, other, factory] = ["useValue", "useToken", "useFactory"].map((key) => values.member(provider, key));
    const isWritten = ts.isObjectLiteralExpression(values.resolve(provider).node);
    const doubt = doubtAbout(reading, forms, options) ?? (isWritten ? doubtAbout(reading, forms, provider) : undefined);
    const span = this.spanOf(lifecycle);
    if ((value ?? factory) && span && span !== "use" && keysOf(reading, provider)) {
      const message = `${token?.label} is a ${value ? "value" : "factory"}, which cannot have a lifecycle`;
      const fix = value
        ? "remove the lifecycle"
        : "remove the lifecycle, and wrap the factory in instanceCachingFactory(…)";
      registry.faults.push({ code: "DI305", place: placeOf(lifecycle!.node), message, fix });
    }
    const recipe = this.withSpan(lifecycle, span, (each) => {
      if (value) return recipes.ofValue(value);
      if (other)
        return recipes.ofAlias(
          other.node,
          { token: tokenOf(values, other), isDelayed: isDelayed(reading, other) },
          each,
        );
      return factory && !target ? this.ofFactory(token, factory) : this.ofTarget(target ?? provider, node, each);
    });
    return doubt === undefined ? recipe : { ...recipe, doubt };
  }

  private ofFactory(token: Token | undefined, factory: Value): Recipe {
    const { values, codebase } = this.reading;
    const { recipes } = this.registry;
    const made = values.resolve(factory);
    const wrapper = ts.isCallExpression(made.node) ? codebase.nameIn(packages, made.node.expression) : undefined;
    const [inner] = argumentsOf(made);
    if (wrapper === undefined || !inner) return recipes.ofFactory(factory, "use");
    if (!wrapper.startsWith("instance")) return recipes.ofUnknown(factory.node, `only running ${wrapper} would tell`);
    const recipe = recipes.ofFactory(inner, wrapper === "instanceCachingFactory" ? "app" : this.perContainer());
    if (made.node === unwrapped(factory.node) || !token) return recipe;
    const key = [made, ...callsAround(made)].map(({ node }) => idOf(node)).join();
    if (!this.caches.has(key)) this.caches.set(key, { token, recipe, node: made.node, when: [] });
    const only = this.caches.get(key)!;
    return recipes.ofAlias(factory.node, { token: only.token, only });
  }

  /** A class, or another token. */
  private ofTarget(target: Value, where: TS.Node, span: Span): Recipe {
    const { reading } = this;
    const { recipes } = this.registry;
    // `delay(() => X)` is not built, but resolved as a token.
    const declaration = reading.values.classOf(target);
    if (declaration) return this.ofClass(declaration, where, span);
    const token = tokenOf(reading.values, target);
    const isName =
      token &&
      (isDelayed(reading, target) ||
        !reading.codebase.checker.getTypeAtLocation(target.node).getConstructSignatures()[0]);
    if (!isName) return recipes.ofUnknown(where, `${excerpt(target.node)} cannot be read`, { span });
    return recipes.ofAlias(where, { token, isDelayed: isDelayed(reading, target) }, span);
  }

  private transient(declaration: TS.ClassDeclaration): Recipe {
    if (!this.transients.has(declaration)) {
      const recipe = this.ofClass(declaration, declaration, "use");
      const doubt = isSource(declaration) ? undefined : "This class is in a package, which may have registered it.";
      this.transients.set(declaration, { ...recipe, doubt });
    }
    return this.transients.get(declaration)!;
  }

  private ofClass(declaration: TS.ClassDeclaration, where: TS.Node, span: Span): Recipe {
    return this.registry.recipes.ofClass(declaration, where, span, () =>
      planOf(this.reading, this.decorators, declaration),
    );
  }

  private withSpan(lifecycle: Value | undefined, span: Span | undefined, make: (span: Span) => Recipe): Recipe {
    return span ? make(span) : { ...make("use"), doubt: `The lifecycle ${excerpt(lifecycle!.node)} cannot be read.` };
  }

  /** Unset if it cannot be read. */
  private spanOf(lifecycle: Value | undefined): Span | undefined {
    const { node } = lifecycle ? this.reading.values.resolve(lifecycle) : {};
    const name = !node ? "Transient" : ts.isEnumMember(node) && !isSource(node) ? node.name.getText() : "";
    return name === "ContainerScoped"
      ? this.perContainer()
      : ({ Transient: "use", Singleton: "app", ResolutionScoped: "fetch" } as const)[name];
  }

  private readonly perContainer = once((): Span =>
    this.reading.codebase.files.some(({ text }) => text.includes(".createChildContainer(")) ? "container" : "app",
  );
}
