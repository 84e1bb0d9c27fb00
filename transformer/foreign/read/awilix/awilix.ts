// Reads the calls on an awilix container.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { OldType, Side } from "../old-graph.js";
import { Family } from "../registry/family.js";
import { doubtAbout, reportStrays } from "../registry/forms.js";
import { once } from "../registry/recipes.js";
import type { Question, Recipe } from "../registry/registration.js";
import { Registry } from "../registry/registry.js";
import { descendants, excerpt, isSource, lastName, placeOf, wrapped } from "../source/codebase.js";
import { containerOf, type OldContainer, rootOf } from "../source/containers.js";
import type { Reading } from "../source/reading.js";
import { textToken, type Token, tokenOf } from "../source/tokens.js";
import { argumentsOf, at, type Value, valueOf } from "../source/values.js";
import type { Site } from "../source/walk.js";
import { Cradles } from "./cradles.js";
import { forms, frameworks, packages } from "./forms.js";
import { modulesLoadedBy } from "./modules.js";
import { Resolvers, type Settings } from "./resolvers.js";

const fetching = ["resolve", "build"];

export function readAwilix(reading: Reading, container: string | undefined): Family {
  return new Awilix(reading).read(container);
}

class Awilix {
  private readonly registry: Registry;
  private readonly cradles: Cradles;
  private readonly resolvers: Resolvers;
  private readonly registered = new Set<TS.Node>();
  /** The resolver that was last registered under each token. */
  private readonly resolverNodes = new Map<string, TS.Node>();
  private readonly creations: TS.CallExpression[];

  constructor(private readonly reading: Reading) {
    const { values, codebase } = reading;
    const testOf = (call: Value) => ({
      question: { token: tokenOf(values, argumentsOf(call)[0]) },
      asksAncestors: true,
    });
    const language = {
      packages,
      tests: /^(has|get)Registration$/,
      fetchOf: (value: Value) => this.fetchOf(value),
      testOf,
    };
    this.registry = new Registry(reading, language, { lastWins: true });
    this.cradles = new Cradles(this.registry.providers);
    this.resolvers = new Resolvers(this.registry, this.cradles);
    this.creations = codebase
      .all(ts.isCallExpression)
      .filter(
        ({ expression }) =>
          /container/i.test(lastName(expression) ?? "") && codebase.nameIn(packages, expression) === "createContainer",
      );
  }

  read(container: string | undefined): Family {
    const { reading, registry } = this;
    registry.walk({
      registering: ["register", "loadModules"],
      fetching,
      visit: (site) => (this.visit(site), []),
    });
    this.registerLoose();
    this.readCradles();
    for (const made of this.creations) {
      const doubt = doubtAbout(reading, forms, argumentsOf(at(made))[0], ["strict"]);
      if (doubt !== undefined) reading.unread(made, doubt, "anything");
    }
    this.reportSharedNames();
    reportStrays(registry, { forms, handled: ["build"], frameworks, fetching });
    const habits = {
      rootTypeOf: (token: Token) => this.typeOf(token),
      isStrict: (root?: OldContainer) => this.isStrict(root),
    };
    return new Family(registry, habits, container);
  }

  private fetchOf(value: Value): Question | undefined {
    const { reading } = this;
    const { codebase, values } = reading;
    const { node } = value;
    if (ts.isPropertyAccessExpression(node))
      return this.cradles.isCradle(node.expression)
        ? { token: textToken(node.name.text), from: this.ownerOf(at(node.expression, value)) }
        : undefined;
    if (
      !ts.isCallExpression(node) ||
      lastName(node.expression) !== "resolve" ||
      !codebase.nameIn(packages, node.expression)
    )
      return undefined;
    const [name, options] = argumentsOf(value);
    const optional = values.truth(values.member(options, "allowUnregistered"));
    return {
      token: tokenOf(values, name),
      optional,
      doubt: doubtAbout(reading, forms, options, ["allowUnregistered"]),
    };
  }

  /** The container of `container.cradle`. */
  private ownerOf(cradle: Value): OldContainer | undefined {
    const { node } = cradle;
    return ts.isPropertyAccessExpression(node)
      ? containerOf(this.registry.providers, at(node.expression, cradle))
      : undefined;
  }

  private visit(site: Site): void {
    const { reading, registry } = this;
    const [first, options] = argumentsOf(site);
    if (site.method === "register") this.register(site);
    else if (site.method === "resolve")
      registry.fetch(site, registry.questionOf(site) ?? { token: tokenOf(reading.values, first) });
    else if (site.method === "loadModules")
      for (const { token, recipe, when } of modulesLoadedBy(registry, this.resolvers, site, this.defaultsAt(site)))
        this.add(site, token, recipe, when);
    else if (first) {
      reading.unread(
        site.node,
        `What ${excerpt(site.node)} builds is not registered, and only its needs are read.`,
        [],
      );
      const wants = this.resolvers
        .built(first, { ...this.defaultsAt(site), ...this.resolvers.settingsIn(options) })
        .wants();
      registry.fetchesAnything ||= !wants;
      for (const { question, node, isDeferred, condition } of wants ?? []) {
        const moment = { ...registry.momentAt(site), ...(isDeferred && { isInOrder: false }) };
        registry.fetch(
          site,
          { ...question, from: registry.containerAt(site) },
          { node, moment, ...(condition && { condition }) },
        );
      }
    }
  }

  /** What is taken out of `container.cradle` is fetched, and whatever else is done with it may fetch anything. */
  private readCradles(): void {
    const { registry, reading } = this;
    const cradles = reading.codebase.all(ts.isIdentifier).filter(({ text }) => text === "cradle");
    for (const { parent: node } of cradles) {
      if (ts.isBindingElement(node)) registry.fetchesAnything = true;
      if (!ts.isPropertyAccessExpression(node) || reading.codebase.nameIn(packages, node) !== "cradle") continue;
      const { parent } = wrapped(node);
      const pattern =
        ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name) ? parent.name : undefined;
      const keys = ts.isPropertyAccessExpression(parent) ? [parent] : (pattern?.elements ?? []);
      registry.fetchesAnything ||= keys.length === 0;
      for (const each of keys) {
        const key = ts.isBindingElement(each)
          ? each.dotDotDotToken
            ? each
            : (each.propertyName ?? each.name)
          : each.name;
        const question = { token: "text" in key ? textToken(key.text) : undefined, from: this.ownerOf(at(node)) };
        registry.fetch(at(each), question, { moment: { ...registry.momentAt(at(each)), isInOrder: false } });
      }
    }
  }

  /** awilix keeps an instance under its name, so what is registered again may still give the old one. */
  private reportSharedNames(): void {
    const { changesByToken, fetches } = this.registry;
    for (const changes of changesByToken.values()) {
      const kept = changes.filter(({ added }) => added?.recipe.kind !== "value" && added?.recipe.span !== "use");
      const [first] = kept;
      const last = kept.at(-1)!;
      if (!first || first === last) continue;
      const singletons = kept.filter(({ added }) => added?.recipe.span === "app" || !added?.container?.parent);
      const isApart = singletons.some(({ container }) => container?.key !== singletons[0]!.container?.key);
      const isFetchedBetween = fetches.some(
        ({ moment }) => moment.isInOrder && moment.index > first.moment.index && moment.index <= last.moment.index,
      );
      if (isApart || isFetchedBetween)
        this.reading.unread(
          last.node,
          `${last.token.label} may give an instance that an earlier registration of that name has made.`,
          [last.token],
        );
    }
  }

  private isStrict(container: OldContainer | undefined): boolean {
    const { values } = this.reading;
    return !!container && values.truth(values.member(argumentsOf(rootOf(container).made)[0], "strict")) === true;
  }

  /** `createContainer<Cradle>()` says what each name is taken for. */
  private typeOf({ key }: Token): OldType | undefined {
    const node = this.hasTypedCradle() ? this.resolverNodes.get(key) : undefined;
    const expected = node && this.reading.codebase.checker.getContextualType(node as TS.Expression);
    return expected && this.resolvers.resolvedBy(expected.getNonNullableType());
  }

  /** Asking what a resolver is taken for is slow, and has no answer unless a type names the cradle's members. */
  private readonly hasTypedCradle = once(
    () =>
      this.creations.length === 0 ||
      this.reading.codebase.files.some(({ text }) => /(Container|RegistrationPair|Resolver)</.test(text)),
  );

  private add(site: Site | TS.Node, token: Token | undefined, recipe: Recipe, when: readonly Side[]): void {
    const { registry } = this;
    const container = "method" in site ? registry.containerAt(site) : undefined;
    const isSingletonOfScope = container?.parent && recipe.span === "app" && recipe.kind !== "value";
    if (isSingletonOfScope && token && "method" in site && this.isStrict(container)) {
      const message = `${token.label} is a singleton that is registered on a scope, which strict mode refuses`;
      registry.faults.push({
        code: "DI305",
        place: placeOf(site.node),
        message,
        fix: "make it scoped, or register it on the root container",
      });
    }
    const doubt = isSingletonOfScope
      ? "A singleton that is registered on a scope is shared by all scopes, and built with the first."
      : recipe.doubt;
    registry.add(site, token, { ...recipe, doubt }, { when });
  }

  private register(site: Site): void {
    const [first, second] = argumentsOf(site);
    if (first && second) this.registerOne(site, tokenOf(this.reading.values, first), second, []);
    else if (first) this.registerAll(site, first, []);
  }

  private registerAll(site: Site | TS.Node, pairs: Value, around: readonly Side[]): void {
    const { values, codebase } = this.reading;
    for (const { value, when } of this.registry.choices.alternatives(pairs, around)) {
      const object = values.resolve(value);
      if (ts.isObjectLiteralExpression(object.node)) {
        this.registered.add(object.node);
        for (const property of object.node.properties) {
          if (ts.isSpreadAssignment(property)) this.registerAll(site, at(property.expression, object), when);
          else {
            const token = ts.isComputedPropertyName(property.name)
              ? tokenOf(values, at(property.name.expression, object))
              : textToken(property.name.text);
            this.registerOne(site, token, at(valueOf(property), object), when);
          }
        }
        continue;
      }
      // The names and types of what is put together at run time may still be known to the compiler.
      const type = codebase.checker.getTypeAtLocation(pairs.node);
      const members = type.getProperties();
      this.reading.unread(
        pairs.node,
        `What ${excerpt(pairs.node)} registers cannot be read.`,
        members.length === 0 || type.getStringIndexType() ? "anything" : [],
      );
      // The resolvers that it is put together from are these, and are not registered a second time.
      for (const { node } of values.trail(value))
        for (const part of descendants(node, ts.isObjectLiteralExpression)) this.registered.add(part);
      for (const member of members) {
        const reason = `${excerpt(pairs.node)} makes it at run time`;
        this.add(
          site,
          textToken(member.name),
          this.resolvers.unknown(pairs.node, reason, () => codebase.checker.getTypeOfSymbol(member)),
          when,
        );
      }
    }
  }

  private registerOne(site: Site | TS.Node, token: Token | undefined, resolver: Value, around: readonly Side[]): void {
    if (token) this.resolverNodes.set(token.key, resolver.node);
    const defaults = this.defaultsAt(site);
    this.registry.about(token, () => {
      for (const { value, when } of this.registry.choices.alternatives(resolver, around))
        this.add(site, token, this.resolvers.recipeOf(value, defaults), when);
    });
  }

  /** A container that cannot be told is taken to have the mode that the project gives any. */
  private defaultsAt(site: Site | TS.Node): Settings {
    const { values, codebase } = this.reading;
    const container = "method" in site ? this.registry.containerAt(site) : undefined;
    const root = container && rootOf(container);
    const made =
      root && root.key !== "unknown" && isSource(root.made.node) ? [root.made] : this.creations.map((each) => at(each));
    const [mode] = made.flatMap((each) => values.member(argumentsOf(each)[0], "injectionMode") ?? []);
    const isClassic =
      made.length === 0 && codebase.ownFiles.some(({ text }) => /injectionMode:\s*[\w.'"]*CLASSIC/.test(text));
    return { injectionMode: isClassic ? "CLASSIC" : this.resolvers.constant(mode) };
  }

  /** An object of resolvers that no `register` leads to is for a package to register, as a module system does. */
  private registerLoose(): void {
    const { codebase } = this.reading;
    const isResolver = (property: TS.Node) =>
      ts.isPropertyAssignment(property) &&
      /^(as[A-Z]\w*|aliasTo)[<(]/.test(property.initializer.getText()) &&
      this.resolvers.resolvedBy(codebase.checker.getTypeAtLocation(property.initializer));
    const objects = codebase.ownFiles.flatMap((file) => descendants(file, ts.isObjectLiteralExpression));
    for (const object of objects.filter(({ properties }) => properties.some(isResolver))) {
      if (this.registered.has(object)) continue;
      const start = this.registry.changes.length;
      this.registerAll(object, at(object), []);
      const why = "These resolvers are handed to code that cannot be read. They are taken to be registered.";
      this.reading.unread(object, why, this.registry.tokensSince(start));
    }
  }
}
