import { posix } from "node:path";
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { camelCase } from "../code.js";
import type { OldGraph, OldProvider, OldType, Side } from "../old-graph.js";
import { descendants, excerpt, lastName } from "../source/codebase.js";
import type { Ask, Reading } from "../source/reading.js";
import { textToken, type Token, tokenOf } from "../source/tokens.js";
import { argumentsOf, at, type Value, valueOf } from "../source/values.js";
import type { Site } from "../source/walk.js";
import { Cradles } from "./cradles.js";
import { filesMatching } from "./globs.js";
import { packages, Resolvers, type Settings } from "./resolvers.js";
import { graphOf } from "../registry/graph.js";
import { Registry } from "../registry/registry.js";

export function readAwilix(reading: Reading, container: string | undefined): OldGraph {
  return new Awilix(reading).read(container);
}

class Awilix {
  private readonly registry: Registry;
  private readonly cradles: Cradles;
  private readonly resolvers: Resolvers;
  private readonly registered = new Set<TS.Node>();

  constructor(private readonly reading: Reading) {
    this.registry = new Registry(reading, { packages, fetchOf: (value) => this.fetchOf(value) });
    this.cradles = new Cradles(this.registry.providers);
    this.resolvers = new Resolvers(this.registry.providers, this.cradles);
  }

  read(container: string | undefined): OldGraph {
    const visit = (site: Site) => (site.method === "register" ? this.register(site) : this.loadModules(site), []);
    this.registry.walk({ registering: ["register", "loadModules"], fetching: [], visit });
    this.registerLoose();
    return graphOf(this.registry, { lastWins: true }, container);
  }

  private fetchOf(value: Value): Ask | undefined {
    const { codebase, values } = this.reading;
    const { node } = value;
    if (ts.isPropertyAccessExpression(node))
      return this.cradles.isCradle(node.expression) ? { token: textToken(node.name.text) } : undefined;
    if (
      !ts.isCallExpression(node) ||
      lastName(node.expression) !== "resolve" ||
      !codebase.nameIn(packages, node.expression)
    )
      return undefined;
    const [name, options] = argumentsOf(value);
    return { token: tokenOf(values, name), optional: values.truth(values.member(options, "allowUnregistered")) };
  }

  /** The cradle hands out every registration by its name, so each is a root. */
  private add(
    site: Site | TS.Node,
    token: Token | undefined,
    read: (label: string) => OldProvider,
    when: readonly Side[],
    type?: OldType,
  ): void {
    this.registry.add(site, token, read, { when });
    if (token && (!("method" in site) || site.conditions())) this.registry.fetch(site, { token }, type);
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
      const members = codebase.checker.getTypeAtLocation(pairs.node).getProperties();
      if (members.length === 0)
        this.reading.note(pairs.node, `${excerpt(pairs.node)} cannot be read. List what it registers yourself.`);
      for (const member of members) {
        const type = this.resolvers.resolvedBy(codebase.checker.getTypeOfSymbol(member));
        this.add(
          site,
          textToken(member.name),
          (label) => this.reading.input(label, pairs.node, `${excerpt(pairs.node)} makes it at run time`, type),
          when,
        );
      }
    }
  }

  private registerOne(site: Site | TS.Node, token: Token | undefined, resolver: Value, around: readonly Side[]): void {
    // `createContainer<Cradle>()` says what each name is taken for.
    const expected = this.reading.codebase.checker.getContextualType(resolver.node as TS.Expression);
    const type = expected && this.resolvers.resolvedBy(expected.getNonNullableType());
    for (const { value, when } of this.registry.choices.alternatives(resolver, around))
      this.add(site, token, (label) => this.resolvers.provider(label, value, this.defaultsAt(site)), when, type);
  }

  private defaultsAt(site: Site | TS.Node): Settings {
    const { root } = this.registry.originAt(site);
    if (root) return this.resolvers.settingsIn(argumentsOf(at(root))[0]);
    const isClassic = this.reading.codebase.ownFiles.some(({ text }) => /injectionMode:\s*[\w.'"]*CLASSIC/.test(text));
    return isClassic ? { injectionMode: "CLASSIC" } : {};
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
      this.reading.note(
        object,
        "These resolvers are handed to code that cannot be read. The spec takes them to be registered.",
      );
      this.registerAll(object, at(object), []);
    }
  }

  private loadModules(site: Site): void {
    const { reading } = this;
    const { values } = reading;
    const [patterns, options] = argumentsOf(site);
    const format = values.member(options, "formatName");
    if (format && values.text(format) !== "camelCase")
      return reading.note(format.node, "Only running formatName would tell the names. List these modules yourself.");
    const shared = {
      ...this.defaultsAt(site),
      ...this.resolvers.settingsIn(values.member(options, "resolverOptions")),
    };
    for (const { value, when } of this.registry.choices.elements(patterns)) {
      const isPair = ts.isArrayLiteralExpression(values.resolve(value).node);
      const [pattern, more] = isPair ? this.registry.choices.elements(value).map((each) => each.value) : [value];
      const files = pattern ? filesMatching(reading, pattern, values.member(options, "cwd")) : [];
      if (files.length === 0)
        reading.note(value.node, `What ${excerpt(value.node)} loads cannot be told. List it yourself.`);
      const lifetime = more && values.text(more);
      const settings = { ...shared, ...(lifetime === undefined ? this.resolvers.settingsIn(more) : { lifetime }) };
      for (const { name, target } of files.flatMap((file) => this.loadedFrom(file))) {
        const stated = values.member(this.resolvers.ownOptions(target), "name");
        const token = stated ? tokenOf(values, stated) : textToken(format ? camelCase(name) : name);
        this.add(site, token, (label) => this.resolvers.built(label, target, settings), when);
      }
    }
  }

  /** The default export, under the name of the file, and each other export that has options of its own. */
  private loadedFrom(file: TS.SourceFile): { name: string; target: Value }[] {
    const { codebase } = this.reading;
    const module = codebase.checker.getSymbolAtLocation(file);
    const whole = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
    return (whole ? [whole] : module ? codebase.checker.getExportsOfModule(module) : []).flatMap((exported) => {
      const declaration = codebase.unaliased(exported).valueDeclaration;
      if (!declaration) return [];
      const target = at(declaration);
      if (whole || exported.name === "default") return [{ name: posix.parse(file.fileName).name, target }];
      return this.resolvers.ownOptions(target) ? [{ name: exported.name, target }] : [];
    });
  }
}
