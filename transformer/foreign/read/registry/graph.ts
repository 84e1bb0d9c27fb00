// From a family of containers to the old graph.
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import { arrowBody, camelCase } from "../code.js";
import { finish, link } from "../link.js";
import { keyOfSides, type OldGraph, type OldNeed, type OldProvider, type OldType } from "../old-graph.js";
import { descendants, hasBody, isInside, lastName } from "../source/codebase.js";
import { isContainer, isPlain } from "../source/purity.js";
import type { Reading } from "../source/reading.js";
import { classToken, type Token } from "../source/tokens.js";
import type { Value } from "../source/values.js";
import { type Listed, nameModules, placeVariables } from "./arrange.js";
import type { Asking, Family } from "./family.js";
import { type Instance, spanOf } from "./instances.js";
import type { Found, View } from "./lookup.js";
import { lifetimes, type Question, type Registration } from "./registration.js";
import { settleScopes } from "./scopes.js";

export function graphOf(family: Family): OldGraph {
  return new Graph(family).build();
}

class Graph {
  private readonly reading: Reading;
  private readonly providers = new Map<Instance, OldProvider>();
  private readonly listed: Listed[] = [];
  private readonly narrowed = new Map<OldProvider, Map<string, OldProvider>>();
  /** The instance that each need belongs to, or the view of a root. */
  private readonly askers = new Map<OldNeed, Instance | View>();
  private readonly via = new Map<OldNeed, readonly Token[]>();
  private readonly fresh: OldNeed[] = [];

  constructor(private readonly family: Family) {
    this.reading = family.registry.reading;
  }

  build(): OldGraph {
    const { reading, family } = this;
    const { registry, instances, habits } = family;
    const roots = this.roots();
    const isBlind = registry.fetchesAnything || roots.length + family.entries.length === 0;
    const askings = family.registrations.map((each) => family.askingFor(each));
    if (isBlind)
      for (const { question, view } of askings)
        if (!instances.firstAsker(question.only!)) instances.ask(question, view);
    const own = askings.map(({ question, view }) => this.providerOf(instances.of(question.only!, view)));
    const fetched = family.entries.flatMap(({ question, view }) =>
      instances
        .answer(question, view)
        .found.map(({ registration }) => this.providerOf(instances.of(registration, view))),
    );
    const variables = () => placeVariables(this.listed, new Set(registry.providers.variables.values()));
    const registered = [...new Set([...own, ...variables().filter(({ eager }) => eager), ...fetched])];
    for (const provider of isBlind && !habits.rootTypeOf ? [...registered] : fetched) {
      const target = reading.heldBy(provider) ?? provider;
      if (target.source.kind !== "class" && !(target.source.kind === "inline" && target.source.wraps)) continue;
      target.resolvable = true;
      if (!registered.includes(target)) registered.push(target);
    }

    const lookup = (question: Question, need: OldNeed) => this.lookup(question, need);
    const linked = link(reading, { registered, roots, lookup });
    for (const [need, tokens] of this.via) need.tokens = [...(need.tokens ?? []), ...tokens];
    nameModules(reading, this.listed);
    const registrations = new Map([...this.providers].map(([{ registration }, provider]) => [provider, registration]));
    const providers = this.inOrder(linked, registrations);
    settleScopes(reading, providers, registrations, this.fresh);
    this.markReplaced(own);
    const classes = new Map(
      providers.flatMap((each) => {
        const declaration = registrations.get(each)?.recipe.class;
        return declaration ? [[each, declaration] as const] : [];
      }),
    );
    const buildsUnregistered = providers.some(
      ({ lifetime, source }) => lifetime === "transient" && source.kind === "class",
    );
    return finish(reading, { registered, roots, lookup }, providers, {
      hooks: habits.hooks?.(classes) ?? [],
      buildsUnregistered,
    });
  }

  /** Those of registrations come first, in the order in which they were registered. */
  private inOrder(
    providers: readonly OldProvider[],
    registrations: ReadonlyMap<OldProvider, Registration>,
  ): OldProvider[] {
    const last = this.family.registry.changes.length;
    const indexOf = (provider: OldProvider) => registrations.get(provider)?.moment?.index ?? last;
    return providers.toSorted((one, other) => indexOf(one) - indexOf(other));
  }

  /** One for each different thing that is fetched. */
  private roots(): OldNeed[] {
    const { reading, family } = this;
    const { instances, habits } = family;
    const { checker } = reading.codebase;
    const kept = new Map<string, View[]>();
    const isNew = ({ question, view }: Asking) => {
      const { token, many = false, marks = [], isChained = false } = question;
      const key = JSON.stringify([token?.key, many, marks, isChained]);
      const views = kept.get(key) ?? [];
      if (views.some((other) => instances.isAnsweredAlike(question, other, view))) return false;
      return (kept.set(key, [...views, view]), true);
    };
    const rootFor = ({ question, view }: Asking, node: TS.Node, type: OldType | undefined) => {
      const { token, qualifier = "", optional = false } = question;
      const need = reading.need(camelCase(`${qualifier} ${token!.label}`), node, question, {
        type: reading.types.known(type),
        optional,
      });
      return (this.askers.set(need, view), need);
    };
    const typeOf = ({ node }: Value) => reading.types.of(checker.getAwaitedType(checker.getTypeAtLocation(node))!);
    const { rootTypeOf } = habits;
    if (!rootTypeOf)
      return family.fetches
        .filter(isNew)
        .map((each) => rootFor(each, each.node, each.question.call && each.value && typeOf(each.value)));

    const byToken = groupBy(family.registrations, ({ token }) => token.key);
    const fetches = groupBy(family.fetches, ({ question }) => question.token?.key);
    const named = family.registrations.flatMap((registration) => {
      const { token } = registration;
      const views = fetches.get(token.key)?.map(({ view }) => view) ?? [];
      const isListed = kept.has(JSON.stringify([token.key, false, [], false]));
      const asked = byToken.get(token.key)!.find((each) => instances.firstAsker(each));
      if (views.length === 0 && !isListed) views.push(family.askingFor(asked ?? registration).view);
      return views.flatMap((view) => {
        const optional = instances.answer({ token }, view).lacking.length > 0;
        const asking = { question: { token, optional }, view };
        instances.ask(asking.question, view);
        return isNew(asking) ? { asking, registration } : [];
      });
    });
    return named.map(({ asking, registration: { node, token } }) => rootFor(asking, node, rootTypeOf(token)));
  }

  private lookup(question: Question, need: OldNeed): readonly OldProvider[] | undefined {
    const { reading } = this;
    const { instances, registry } = this.family;
    const asker = this.askers.get(need) ?? instances.view(question.from);
    const instance = "registration" in asker ? asker : undefined;
    const view = instance
      ? instances.viewFor(question, instance.registration, instance.askers[0], need.deferred)
      : (asker as View);
    const answer = instances.answer(question, view);
    const { found, clashes, doubt, via } = answer;
    const label = question.token!.label;
    const report = (why: string | undefined) => why !== undefined && reading.unread(need.place, why, [need]);
    report(question.doubt ?? doubt);
    for (const { node, why } of this.family.doubtsOn(question, view, answer)) reading.unread(node, why, [need]);

    if (instance && instances.dependsOnAsker(instance, question, need.deferred))
      report(`${instance.registration.token.label} is built once, and its ${label} depends on who fetches it first.`);
    if (instance && instances.borrowsFromAround(instance.registration, question, view))
      report(`${label} is fetched from another container than the one that is asked, and each has its own instances.`);
    if (instance && (question.call || question.startsAnew)) this.fresh.push(need);
    this.via.set(need, via);
    if (clashes.length > 0 && found.some(({ registration }) => registration.constraint?.kind !== "unknown"))
      report(`${label} has several bindings, and only one is asked for.`);
    if (clashes.length > 0) return [reading.input(label, found.at(-1)!.registration.node, "it has several bindings")];
    if (found.length === 0)
      return question.many && (question.optional || registry.rules.allowsEmptyLists) ? [] : undefined;
    return found.flatMap((each) => this.providersFor(each, view));
  }

  /** Where others need it under other conditions, it is handed on under these. */
  private providersFor({ registration, paths }: Found, view: View): OldProvider[] {
    const provider = this.providerOf(this.family.instances.of(registration, view));
    const known = this.narrowed.get(provider) ?? new Map([[keyOfSides(provider.when), provider]]);
    this.narrowed.set(provider, known);
    return paths.map((when) => {
      const key = keyOfSides(when);
      if (!known.has(key))
        known.set(key, Object.assign(this.reading.alias(provider.label, registration.node, provider), { when }));
      return known.get(key)!;
    });
  }

  private providerOf(instance: Instance): OldProvider {
    const known = this.providers.get(instance);
    if (known) return known;
    const { reading, family } = this;
    const { registration } = instance;
    const { token, recipe, node, constraint, moment } = registration;
    const provider = this.make(instance);
    const name = camelCase(`${constraint?.kind === "mark" ? constraint.label : ""} ${token.label}`);
    if (moment) Object.assign(provider, { name, when: family.instances.onlyPathOf(registration) ?? registration.when });
    const held = reading.heldBy(provider);
    if (moment && held && held !== family.registry.providers.container) held.name = name;
    this.providers.set(instance, provider);
    if (moment) this.listed.push({ provider, node });
    for (const each of ownedBy(provider))
      for (const need of each.needs) if (!this.askers.has(need)) this.askers.set(need, instance);
    if (recipe.doubt !== undefined) reading.unread(node, recipe.doubt, [provider]);
    else if (provider.source.kind === "input" && lifetimes[spanOf(registration)] !== provider.lifetime)
      reading.unread(
        provider.place,
        `${provider.label} is made more than once, and one input cannot stand for all of those.`,
        [provider],
      );
    return provider;
  }

  private make({ registration, askers: [view] }: Instance): OldProvider {
    const { reading, family } = this;
    const { token, recipe, node, moment, isPerChild } = registration;
    const isMerged = family.habits.mergesTransients && moment && recipe.class && recipe.span === "use";
    const merged = isMerged && family.lookup.impliedFor(classToken(recipe.class), undefined);
    if (merged && !registration.varies)
      return reading.alias(token.label, node, this.providerOf(family.instances.of(merged, view)));
    const lifetime = lifetimes[spanOf(registration)];
    const provider = recipe.provider(token.label, lifetime);
    if (!isPerChild) return provider;
    const { source, place, type, needs } = provider;
    if (
      registration.varies ||
      (recipe.code && this.usesLocals(recipe.code)) ||
      (recipe.kind === "value" && source.kind === "input")
    ) {
      const taken = needs.flatMap(({ providers }) => providers).find((each) => each.source.kind === "input");
      const input = reading.input(token.label, place, "it is put into a child container", type ?? taken?.type);
      return Object.assign(input, { lifetime: "scoped" });
    }
    if (recipe.kind !== "value" || !recipe.code || lastName(recipe.code.node) || isPlain(reading.values, recipe.code))
      return provider;
    const fresh =
      source.kind === "value" ? ({ kind: "inline", body: arrowBody(source.code), isAsync: false } as const) : source;
    return { ...provider, source: fresh, lifetime, eager: false };
  }

  /** Whether it mentions a variable or parameter of the functions around it, other than a container. */
  private usesLocals({ node }: Value): boolean {
    const { providers } = this.family.registry;
    return descendants(
      node,
      (each): each is TS.Node => ts.isIdentifier(each) || each.kind === ts.SyntaxKind.ThisKeyword,
    ).some((name) => {
      if (!ts.isIdentifier(name)) return !isContainer(providers, name.parent);
      const declaration = this.reading.codebase.declarationOf(name);
      const isVariable =
        declaration &&
        (ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isBindingElement(declaration));
      return (
        isVariable &&
        !isInside(declaration, node) &&
        !!ts.findAncestor(declaration, (each) => hasBody(each) || ts.isIterationStatement(each, false)) &&
        !isContainer(providers, name)
      );
    });
  }

  /** One whose token another has taken over is not worth a note. */
  private markReplaced(own: readonly OldProvider[]): void {
    const { registrations, registry } = this.family;
    for (const [index, { token, constraint }] of registrations.entries())
      if (!constraint && registry.changesByToken.get(token.key)!.length > 1) this.reading.replaced.add(own[index]!);
  }
}

/** The provider, and those that are written into its needs. */
function ownedBy(provider: OldProvider): Set<OldProvider> {
  const owned = new Set([provider]);
  for (const { needs } of owned) for (const inner of needs.flatMap(({ providers }) => providers)) owned.add(inner);
  return owned;
}
