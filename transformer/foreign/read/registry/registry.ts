// What Inversify, tsyringe and awilix have in common: calls that put providers under tokens, and calls that fetch them.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { camelCase } from "../code.js";
import { keyOfSides, type OldNeed, type OldProvider, type OldType, type Side } from "../old-graph.js";
import { Choices } from "../source/choices.js";
import { descendants, excerpt, hasBody, idOf, lastName } from "../source/codebase.js";
import { Conditions } from "../source/conditions.js";
import { type Origin, originOfCall, unknownOrigin } from "../source/origin.js";
import { Providers } from "../source/providers.js";
import { isContainer } from "../source/purity.js";
import type { Ask, Dialect, Reading } from "../source/reading.js";
import { type Token, tokenOf } from "../source/tokens.js";
import { argumentsOf, at, callsAround, type Value } from "../source/values.js";
import { type Site, type Visitor, Walk } from "../source/walk.js";
import { type Registration, survives } from "./registration.js";

export class Registry {
  readonly providers: Providers;
  readonly choices: Choices;
  registrations: Registration[] = [];
  readonly fetches: { readonly key: string; readonly need: OldNeed; readonly origin: Origin }[] = [];
  /** Whether some fetch has a token that cannot be read. */
  fetchesAnything = false;
  /** The container that each module was last loaded into. */
  readonly loadedInto = new Map<TS.Node, Origin>();
  /** What `remove` has taken away. */
  readonly removed: Registration[] = [];
  /** What was registered when each fetch ran. */
  private readonly moments = new Map<TS.Node, readonly Registration[]>();
  private readonly seen = new Set<string>();
  private readonly answers = new Map<string, boolean>();

  constructor(
    readonly reading: Reading,
    dialect: Dialect,
  ) {
    const fetchOf = (value: Value) => {
      const ask = dialect.fetchOf(value);
      return ask && { ...ask, call: value.node };
    };
    this.providers = new Providers(reading, { ...dialect, fetchOf });
    this.choices = new Choices(this.providers, new Conditions(this.providers, (test) => this.isRegistered(test)));
  }

  walk(visitor: Visitor): Walk {
    const walk = new Walk(this.providers, this.choices, visitor);
    walk.run();
    return walk;
  }

  /** The container that a call is made on, itself or by way of the module that holds the call. */
  originAt(where: Site | TS.Node): Origin {
    if (!("method" in where)) return unknownOrigin;
    const own = originOfCall(this.providers, where);
    const [module] = [where, ...callsAround(where)].flatMap(
      ({ node }) => ts.findAncestor(node, (each) => this.loadedInto.has(each)) ?? [],
    );
    return own.root || !module ? own : this.loadedInto.get(module)!;
  }

  /** `where` is a call, or the decorator that registers a class. */
  add(
    where: Site | TS.Node,
    token: Token | undefined,
    read: (label: string) => OldProvider,
    more: { qualifier?: string | undefined; when?: readonly Side[] } = {},
  ): void {
    const { reading } = this;
    const [site, node] = "method" in where ? [where, whereWritten(where)] : [undefined, where];
    const sides = site ? site.conditions() : [];
    if (!sides) return;
    if (!token)
      return reading.note(node, `The token of ${excerpt(node)} is computed. List what it registers yourself.`);
    const { qualifier } = more;
    const when = [...sides, ...(more.when ?? [])];
    const origin = this.originAt(where);
    if (site && this.isRepeated(site, token, origin, when)) return;

    const provider = origin.isChild ? this.forScope(read(token.label)) : read(token.label);
    Object.assign(provider, { name: camelCase(`${qualifier ?? ""} ${token.label}`), when });
    const held = reading.heldBy(provider);
    if (held && held !== this.providers.container) held.name = provider.name;
    this.dateFetches(provider);
    this.registrations.push({ token, provider, node, origin, qualifier, isUncalled: site?.isUncalled ?? false });
  }

  /** From here on, and under the site's conditions, the token has nothing. */
  remove(site: Site, token: Token | undefined): void {
    const { reading } = this;
    const sides = site.conditions();
    if (!sides) return;
    if (!token)
      return reading.note(site.node, `The token of ${excerpt(site.node)} is computed. Remove its entry yourself.`);
    const stays = (each: Registration) =>
      each.token.key !== token.key || (site.isUncalled && !each.isUncalled) || survives(reading, each.provider, sides);
    const gone = this.registrations.filter((each) => !stays(each));
    this.removed.push(...gone);
    this.registrations = this.registrations.filter((each) => !gone.includes(each));
  }

  /** `taken` is the type that the app takes the result for. */
  fetch(where: Site | TS.Node, ask: Ask, taken?: OldType): void {
    const { reading } = this;
    const node = "method" in where ? where.node : where;
    const { token, many = false, optional = false, qualifier = "" } = ask;
    if (!token) {
      this.fetchesAnything = true;
      return reading.note(
        node,
        `The token of ${excerpt(node)} is computed, so every registered class is made .resolvable().`,
      );
    }
    this.moments.set(node, [...this.registrations]);
    const type = reading.types.known(taken);
    const need = reading.need(camelCase(`${qualifier} ${token.label}`), node, ask, { type, optional });
    this.fetches.push({
      key: JSON.stringify([token.key, many, qualifier]),
      need,
      origin: this.originAt(where),
    });
  }

  /** A value keeps what it fetched, whatever is registered under that token afterwards. */
  private dateFetches(provider: OldProvider, isArgumentOfValue = false): void {
    const { asks } = this.reading;
    const isValue = isArgumentOfValue || this.providers.evaluated.has(provider);
    for (const need of provider.needs) {
      const ask = asks.get(need);
      if (isValue && ask?.call && !ask.asOf && !need.deferred) {
        const known = (this.moments.get(ask.call) ?? this.registrations).filter(
          ({ token }) => token.key === ask.token?.key,
        );
        asks.set(need, { ...ask, asOf: known.map((each) => each.provider) });
      }
      for (const inner of need.providers) this.dateFetches(inner, isValue && inner.isPrivate);
    }
  }

  /** Answers `container.isBound(token)` as of the first time that it is met: what it guards then registers the token. */
  private isRegistered(test: Value): boolean | undefined {
    const { codebase, values } = this.reading;
    const { node } = test;
    const isQuestion =
      ts.isCallExpression(node) &&
      /^(is(Current)?Bound|isRegistered|hasRegistration)$/.test(lastName(node.expression) ?? "");
    const token =
      isQuestion &&
      codebase.isFunctionOf(this.providers.dialect.packages, node.expression) &&
      tokenOf(values, argumentsOf(test)[0]);
    if (!token) return undefined;
    const key = [token.key, ...[test, ...callsAround(test)].map((each) => idOf(each.node))].join();
    const found = this.registrations.filter((each) => each.token.key === token.key);
    if (!this.answers.has(key) && (found.length === 0 || found.some(({ provider }) => provider.when.length === 0)))
      this.answers.set(key, found.length > 0);
    return this.answers.get(key);
  }

  /** Whether another program has run the same line on the same container with the same arguments. */
  private isRepeated(site: Site, token: Token, { root }: Origin, when: readonly Side[]): boolean {
    const { values, codebase } = this.reading;
    const line = ts.findAncestor(site.node, (each) => ts.isStatement(each.parent) || hasBody(each.parent))!;
    const isBound = (name: TS.Node) => ts.findAncestor(codebase.declarationOf(name), (each) => site.bindings.has(each));
    const given = descendants(line, ts.isIdentifier).filter(
      (name) => isBound(name) && !isContainer(this.providers, name),
    );
    const ids = [site.node, ...given.map((name) => values.resolve(at(name, site)).node)].map(idOf);
    return (
      this.seen.size === this.seen.add(JSON.stringify([token.key, root && idOf(root), ids, keyOfSides(when)])).size
    );
  }

  /** A value from around a child container that is put into it is what a scope is opened with. */
  private forScope(provider: OldProvider): OldProvider {
    const { label, place, source, needs, type } = provider;
    const taken = needs
      .flatMap(({ providers }) => providers)
      .find((each) => each.source.kind === "input" && each !== this.providers.container);
    if (source.kind !== "input" && (source.kind !== "inline" || !taken)) return provider;
    const input = this.reading.input(label, place, "it is put into a child container", type ?? taken?.type);
    return Object.assign(input, { lifetime: "scoped" });
  }
}

/** The call itself or, in a helper that is handed the token, the call of that helper. */
function whereWritten(site: Site): TS.Node {
  const token = site.node.arguments[0]?.getText();
  const isHandedOn = ts.findAncestor(site.node, hasBody)?.parameters.some(({ name }) => name.getText() === token);
  return (isHandedOn && callsAround(site).find(({ node }) => ts.isCallExpression(node))?.node) || site.node;
}
