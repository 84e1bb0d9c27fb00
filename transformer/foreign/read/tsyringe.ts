import type * as TS from "typescript";
import { ts } from "../../project/compiler.js";
import { type Lifetime, type OldGraph, type OldProvider, type Side, withLifetime } from "./old-graph.js";
import { classProvider, decorationsOf, hasMetadata, metadataToken } from "./source/classes.js";
import { descendants, excerpt, lastName } from "./source/codebase.js";
import type { Ask, Reading } from "./source/reading.js";
import { classToken, type Token, tokenOf } from "./source/tokens.js";
import { argumentsOf, at, type Value } from "./source/values.js";
import type { Site } from "./source/walk.js";
import { graphOf } from "./registry/graph.js";
import { Registry } from "./registry/registry.js";

const packages = /^tsyringe$/;
const unreadCalls = ["beforeResolution", "afterResolution"];

export function readTsyringe(reading: Reading, container: string | undefined): OldGraph {
  return new Tsyringe(reading).read(container);
}

class Tsyringe {
  private readonly registry: Registry;
  /** A transient class is one provider, however many tokens lead to it. */
  private readonly transients = new Map<TS.Node, OldProvider>();

  constructor(private readonly reading: Reading) {
    this.registry = new Registry(reading, { packages, fetchOf: (value) => this.fetchOf(value) });
  }

  read(container: string | undefined): OldGraph {
    for (const declaration of this.reading.codebase.classes) this.readDecorators(declaration);
    this.registry.walk({
      registering: ["register", "registerSingleton", "registerType", "registerInstance", ...unreadCalls],
      fetching: ["resolve", "resolveAll"],
      visit: (site) => (this.visit(site), []),
    });
    const frameworks = /^(routing-controllers|type-graphql|@tsoa\/runtime|socket-controllers|discordx)$/;
    return graphOf(
      this.registry,
      { lastWins: true, frameworks, unregistered: (each) => this.transient(each, each) },
      container,
    );
  }

  private fetchOf(value: Value): Ask | undefined {
    const { codebase, values } = this.reading;
    const { node } = value;
    if (!ts.isCallExpression(node) || !/^resolve(All)?$/.test(lastName(node.expression) ?? "")) return undefined;
    const method = codebase.nameIn(packages, node.expression);
    return method === undefined
      ? undefined
      : { token: tokenOf(values, argumentsOf(value)[0]), many: method === "resolveAll" };
  }

  private readDecorators(declaration: TS.ClassDeclaration): void {
    const { reading, registry } = this;
    const { values } = reading;
    for (const { node, name, given, package: home } of decorationsOf(reading, declaration)) {
      if (home !== "tsyringe") continue;
      const [first, second] = given;
      const register = (token: Token | undefined, lifetime: Lifetime, when: readonly Side[] = []) =>
        registry.add(node, token, (label) => this.ofTarget(label, at(declaration), node, lifetime), { when });
      if (name === "singleton") register(classToken(declaration), "singleton");
      if (name === "scoped")
        register(second ? tokenOf(values, second) : classToken(declaration), this.lifetimeOf(first));
      if (name === "autoInjectable")
        reading.note(
          node,
          `${declaration.name?.text} fills its own parameters from tsyringe wherever it is built with new.`,
        );
      const tokens = name === "injectable" && values.member(first, "token");
      for (const { value, when } of tokens ? this.tokensIn(tokens) : [])
        register(tokenOf(values, value), "transient", when);
      for (const { value, when } of name === "registry" ? registry.choices.elements(first) : []) {
        const read = (label: string) => this.ofProvider(label, value, values.member(value, "options"));
        registry.add(value.node, tokenOf(values, values.member(value, "token")), read, { when });
      }
    }
  }

  private tokensIn(value: Value) {
    const isList = ts.isArrayLiteralExpression(this.reading.values.resolve(value).node);
    return isList ? this.registry.choices.elements(value) : [{ value, when: [] }];
  }

  private visit(site: Site): void {
    const { reading, registry } = this;
    const { node, method } = site;
    const ask = this.fetchOf(site);
    if (ask) return registry.fetch(site, ask, reading.types.ofExpression(node));
    if (unreadCalls.includes(method)) return reading.note(node, `${excerpt(node)} is not carried over.`);
    const [first, second = first, options] = argumentsOf(site);
    if (!second) return;
    if (method === "registerType" && ts.isParameter(reading.values.resolve(second).node))
      return reading.note(node, `${excerpt(node)} registers what only its caller knows. List that yourself.`);
    registry.add(site, tokenOf(reading.values, first), (label) => {
      if (method === "registerInstance") return registry.providers.ofValue(label, second);
      if (method === "register") return this.ofProvider(label, second, options);
      return this.ofTarget(label, second, node, method === "registerSingleton" ? "singleton" : "transient");
    });
  }

  private ofProvider(label: string, provider: Value, options: Value | undefined): OldProvider {
    const { values, codebase } = this.reading;
    const { providers } = this.registry;
    const lifetime = this.lifetimeOf(values.member(options, "lifecycle"));
    const [value, factory, token] = ["useValue", "useFactory", "useToken"].map((key) => values.member(provider, key));
    if (value) return providers.ofValue(label, value);
    if (token)
      return Object.assign(this.reading.alias(label, token.node, { token: tokenOf(values, token) }), { lifetime });
    if (!factory) return this.ofTarget(label, values.member(provider, "useClass") ?? provider, provider.node, lifetime);
    const made = values.resolve(factory);
    const wrapper = ts.isCallExpression(made.node) ? codebase.nameIn(packages, made.node.expression) : undefined;
    const [inner] = argumentsOf(made);
    if (!inner || !wrapper?.startsWith("instance")) return providers.ofFactory(label, factory, "transient");
    return providers.ofFactory(label, inner, wrapper === "instanceCachingFactory" ? "singleton" : this.perContainer());
  }

  /** A class, or another token. */
  private ofTarget(label: string, target: Value, where: TS.Node, lifetime: Lifetime): OldProvider {
    const { reading } = this;
    // `delay(() => X)` is not built, but resolved as a token.
    const declaration = reading.values.classOf(target);
    if (declaration && lifetime !== "transient") return Object.assign(this.ofClass(declaration, where), { lifetime });
    if (declaration) return reading.alias(label, where, this.transient(declaration, where));
    const token = tokenOf(reading.values, target);
    if (!token) return reading.input(label, where, `${excerpt(target.node)} cannot be read`);
    return Object.assign(reading.alias(label, where, { token }), { lifetime });
  }

  private transient(declaration: TS.ClassDeclaration, where: TS.Node): OldProvider {
    if (!this.transients.has(declaration))
      this.transients.set(declaration, withLifetime(this.ofClass(declaration, where), "transient"));
    return this.transients.get(declaration)!;
  }

  private ofClass(declaration: TS.ClassDeclaration, where: TS.Node): OldProvider {
    const { reading } = this;
    const { values } = reading;
    return classProvider(reading, declaration, where, {
      ofParameter: (parameter) => {
        // Nothing is passed to a class without a decorator of its own, even if its base has one.
        if (decorationsOf(reading, declaration).length === 0 || !hasMetadata(reading, parameter.parent))
          return undefined;
        const decoration = decorationsOf(reading, parameter).find((each) => each.package === "tsyringe");
        if (!decoration) {
          const token = metadataToken(reading, parameter);
          return token ? { token } : reading.input(parameter.name.getText(), parameter, "tsyringe has no token for it");
        }
        const { name, given, node } = decoration;
        if (name.endsWith("WithTransform"))
          return reading.input(parameter.name.getText(), node, "it goes through a transform");
        const optional = values.truth(values.member(given[1], "isOptional"));
        return { token: tokenOf(values, given[0]), many: name === "injectAll", optional };
      },
    });
  }

  private lifetimeOf(lifecycle: Value | undefined): Lifetime {
    const name =
      lifecycle && ts.getNameOfDeclaration(this.reading.values.resolve(lifecycle).node as TS.Declaration)?.getText();
    if (lifecycle && !/^(Singleton|Transient|(Container|Resolution)Scoped)$/.test(name ?? ""))
      this.reading.note(
        lifecycle.node,
        `The lifecycle ${excerpt(lifecycle.node)} cannot be read. The spec has transient: check it.`,
      );
    if (name === "ContainerScoped") return this.perContainer();
    return name === "Singleton" ? "singleton" : name === "ResolutionScoped" ? "scoped" : "transient";
  }

  private perContainer(): Lifetime {
    const makesChild = (file: TS.SourceFile) =>
      file.text.includes("createChildContainer") &&
      descendants(file, ts.isCallExpression).some(({ expression }) => lastName(expression) === "createChildContainer");
    return this.reading.codebase.files.some(makesChild) ? "scoped" : "singleton";
  }
}
