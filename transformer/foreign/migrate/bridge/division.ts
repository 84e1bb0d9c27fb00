// Which registrations move into the spec, and which tokens the spec still has to read through the bridge.
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import { coverAll, type OldProvider } from "../../read/old-graph.js";
import type { Family } from "../../read/registry/family.js";
import { type Change, lifetimes, type Recipe, type Registration } from "../../read/registry/registration.js";
import { isSource, unwrapped } from "../../read/source/codebase.js";
import type { Reading } from "../../read/source/reading.js";
import type { Token } from "../../read/source/tokens.js";
import type { Facts } from "./facts.js";
import {
  callsOthers,
  givesPromise,
  hasStopHook,
  isQuiet,
  objectionToCode,
  readsEnvironmentLate,
  type Reason,
} from "./movable.js";

/** What earlier attempts have shown. It only grows, so the attempts come to an end. */
export interface Lessons {
  keepsLibrary: boolean;
  readonly kept: Map<Registration, string>;
  readonly unbuildable: Map<TS.ClassDeclaration, string>;
}

export class Division {
  private readonly reading: Reading;
  private readonly family: Family;
  private readonly providers = new Map<Registration, OldProvider>();
  private readonly noted = new Set<OldProvider>();

  constructor(
    private readonly facts: Facts,
    readonly lessons: Lessons,
  ) {
    [this.reading, this.family] = [facts.reading, facts.family];
    const { registrations, sites } = facts;
    // Making a provider may show a doubt about another, so all are made before any is judged.
    for (const each of registrations) this.providerOf(each);
    const bySite = groupBy(
      registrations.flatMap((registration) => sites.of(registration).map((site) => ({ site, registration }))),
      ({ site }) => site,
    );
    for (let size = -1; size !== lessons.kept.size;) {
      size = lessons.kept.size;
      for (const changes of facts.histories.values()) this.judge(changes);
      for (const sharing of bySite.values())
        if (sharing.some(({ registration }) => lessons.kept.has(registration)))
          for (const { registration } of sharing)
            this.keep(registration, "the same code registers something that stays");
    }
  }

  /** Also of a class that the library builds with no registration. */
  moves(registration: Registration): boolean {
    const { moment, recipe, token } = registration;
    if (moment) return !this.lessons.kept.has(registration);
    // A root would stand beside what is registered for the class, and is only to count where there is nothing.
    const { histories, family } = this.facts;
    const isFallback = histories.has(token.key) || (!family.registry.rules.lastWins && this.facts.mayBeReplaced(token));
    return !isFallback && this.whyUnbuildable(recipe, this.providerOf(registration)) === undefined;
  }

  /** Whether something may be registered under it while the app or a test runs. */
  isOpen(token: Token): boolean {
    const changes = this.facts.histories.get(token.key) ?? [];
    return this.facts.mayBeReplaced(token) || changes.some(({ added }) => !added || !this.moves(added));
  }

  providerOf(registration: Registration): OldProvider {
    if (!this.providers.has(registration)) {
      const { token, recipe, when } = registration;
      const notes = this.reading.notes.length;
      const provider = recipe.provider(token.label, lifetimes[recipe.span]);
      if (this.reading.notes.length > notes) this.noted.add(provider);
      this.providers.set(registration, Object.assign(provider, { when, eager: false }));
    }
    return this.providers.get(registration)!;
  }

  /** Why only the library can build a class. */
  whyUnbuildable(recipe: Recipe, provider: OldProvider): Reason {
    const { reading, facts } = this;
    const declaration = recipe.class;
    if (!declaration || !isSource(declaration) || facts.survey.isInTest(declaration))
      return "its class is not the app's own";
    const wants = recipe.wants();
    const isUnread = !wants || wants.some(({ question: { token, doubt, failure } }) => !token || (doubt ?? failure));
    if (isUnread || this.isDoubted(provider)) return "what it is given cannot be read";
    if (hasStopHook(reading, declaration)) return "the library calls its @preDestroy";
    return (
      this.lessons.unbuildable.get(declaration) ??
      facts.loadOrderAgainst(declaration) ??
      this.dependenceOnLibrary(recipe, new Set()) ??
      objectionToCode(reading, provider)
    );
  }

  /**
   * A token's registrations all move if they are sure to be made, in this order, before it is fetched. Otherwise the
   * first may still move, since the bridge lets whatever is registered later come after it.
   */
  private judge(changes: readonly Change[]): void {
    const added = [...new Set(changes.flatMap((change) => change.added ?? []))];
    const [first] = added;
    if (!first) return;
    const own = added.map((each) => this.lessons.kept.get(each) ?? this.objectionTo(each));
    const whole = this.objectionToHistory(changes, first.token) ?? own.find((why) => why !== undefined);
    if (whole === undefined) return;
    const isBase =
      changes.length > 1 &&
      changes[0]!.added === first &&
      own[0] === undefined &&
      !first.constraint &&
      first.when.length === 0 &&
      !this.facts.isTested(first.token) &&
      !this.isMovedTogether(first, added[1]);
    for (const [index, each] of added.entries()) if (index > 0 || !isBase) this.keep(each, own[index] ?? whole);
  }

  private isMovedTogether(one: Registration, other: Registration | undefined): boolean {
    const { sites } = this.facts;
    return (
      !!other &&
      (!!other.moment?.thread !== !!one.moment?.thread || sites.of(one).some((site) => sites.of(other).includes(site)))
    );
  }

  private keep(registration: Registration, why: string): void {
    if (!this.lessons.kept.has(registration)) this.lessons.kept.set(registration, why);
  }

  private objectionToHistory(changes: readonly Change[], token: Token): Reason {
    const { facts, family, reading } = this;
    const [first, last] = [changes[0]!, changes.at(-1)!];
    if (changes.some(({ added }) => !added)) return "the app also removes or replaces it";
    if (facts.isTested(token)) return "the app asks whether it is registered";
    if (facts.isRegisteredUnseen(token)) return "code that seems never to run registers it too";
    const isUnread = reading.unreadSoFar.some(
      ({ reach }) => reach !== "anything" && reach.some((each) => "key" in each && each.key === token.key),
    );
    if (isUnread || family.registry.repeatedly.some((each) => each.token.key === token.key))
      return "something about it is not read";
    const isFetchedMeanwhile = family.fetches.some(
      ({ moment }) => moment.isInOrder && moment.index > first.moment.index && moment.index <= last.moment.index,
    );
    const areNamed = changes.every(({ added }) => added?.constraint);
    if (changes.length > 1 && ((isFetchedMeanwhile && !areNamed) || changes.some(({ doubts }) => doubts.length > 0)))
      return "what it gives depends on when it is fetched";
    if (changes.every(({ when }) => when.length === 0)) return undefined;
    const { found, clashes } = family.lookup.answer({ token }, facts.view);
    const isChoice =
      clashes.length === 0 && found.length === changes.length && coverAll(changes.map(({ when }) => when));
    const isOneEach = changes.every(({ when }) => when.length > 0);
    return isChoice && isOneEach ? undefined : "it is registered under some conditions only";
  }

  private objectionTo(registration: Registration): Reason {
    const { facts, reading } = this;
    const { recipe, container, constraint, when, node, moment, doubts = [] } = registration;
    const sites = facts.sites.of(registration);
    const provider = this.providerOf(registration);
    if (container?.parent || (!container && facts.hasChildren)) return "it is registered on a child container";
    const isUnsure = (doubts.length > 0 || !moment?.isInOrder) && !facts.isBesideCreation(node);
    if (isUnsure && (recipe.kind === "value" || facts.mayBeAbsent(registration.token)))
      return "it is registered while the app runs";
    if (recipe.doubt !== undefined || this.isDoubted(provider) || this.noted.has(provider))
      return "something about it is not read";
    if (constraint && facts.nameIn(constraint) === undefined) return "its constraint is no plain name";
    if (facts.restores && recipe.span === "app" && recipe.kind !== "value" && this.holdsReplaced(recipe, new Set()))
      return "restore() has to drop it with what a test has given it";
    if (facts.isCopiedIntoChildren(registration)) return "a child container copies it";
    if (provider.release && this.lessons.keepsLibrary) return "the library calls its disposer";
    const ofCode =
      recipe.kind === "class" && !facts.survey.dialect.hasCradle
        ? this.whyUnbuildable(recipe, provider)
        : this.objectionToRecipe(registration, provider);
    if (ofCode !== undefined) return ofCode;
    if (sites.length === 0) return "the code that registers it cannot be taken out by itself";
    if (sites.some((site) => facts.sites.dependsOnCaller(site)))
      return "it depends on the arguments of the function around it";
    if (!facts.isLoadedByAppAlone(node)) return "its module may also be loaded elsewhere";
    const isOpen = (test: OldProvider) =>
      test.needs.length > 0 ||
      objectionToCode(reading, { ...test, isPrivate: true }) !== undefined ||
      readsEnvironmentLate(node, test);
    return when.some(({ condition }) => isOpen(condition)) ? "its condition depends on the code around it" : undefined;
  }

  private objectionToRecipe({ recipe, node }: Registration, provider: OldProvider): Reason {
    const { facts, reading } = this;
    const wants = recipe.wants();
    const ofCode = objectionToCode(reading, provider);
    if (ofCode !== undefined) return ofCode;
    if (givesPromise(reading, recipe)) return "it has to be waited for";
    if (!wants || wants.some(({ question: { token, doubt, from } }) => !token || doubt !== undefined || from?.parent))
      return "it works out what to fetch";
    if (wants.some(({ question }) => question.only)) return "its factory is shared with other tokens";
    const target = recipe.redirect && facts.histories.get(recipe.redirect.key)?.[0]?.token;
    if (recipe.redirect && (!target || this.isOpen(target))) return "what it stands for stays";
    if (
      facts.hasChildren &&
      wants.some(({ question, isDeferred }) => isDeferred && this.variesByChild(question.token!, new Set()))
    )
      return "it fetches later what a child container has";
    const declaration = recipe.class ?? (recipe.code && reading.codebase.namedBy(recipe.code.node));
    const ofLoading = declaration && provider.source.kind !== "value" && facts.loadOrderAgainst(declaration);
    if (ofLoading) return ofLoading;
    if (recipe.kind !== "value") return this.dependenceOnLibrary(recipe, new Set());
    if (readsEnvironmentLate(node, provider)) return "it reads the environment as the container is set up";
    return this.isBuiltQuietly(recipe, new Set()) ? undefined : "making it later could change what the app does";
  }

  /** A value was made where it was registered, with all that it fetches. The spec makes it at its first use. */
  private isBuiltQuietly(recipe: Recipe, seen: Set<Recipe>): boolean {
    const { reading, facts } = this;
    if (seen.size === seen.add(recipe).size) return true;
    const value = recipe.kind === "value" && recipe.code ? unwrapped(recipe.code.node) : undefined;
    const built =
      value && ts.isNewExpression(value)
        ? reading.values.classOf({ ...recipe.code!, node: value.expression })
        : recipe.class;
    if (recipe.kind === "factory" || (built && !isQuiet(reading, built))) return false;
    if (value && ((ts.isNewExpression(value) && !built) || callsOthers(value, (call) => facts.isFetch(call))))
      return false;
    const fetched = (recipe.wants() ?? []).flatMap(({ question }) =>
      question.token ? facts.registrationsOf(question.token) : [],
    );
    return fetched.every((each) => each.recipe.kind === "value" || this.isBuiltQuietly(each.recipe, seen));
  }

  /** What the library keeps for one fetch, waits for or picks by the consumer, it can give only to what it builds itself. */
  private dependenceOnLibrary(recipe: Recipe, seen: Set<Recipe>): Reason {
    if (seen.size === seen.add(recipe).size) return undefined;
    if (recipe.span === "fetch") return "it is, or needs, something that is kept for one fetch";
    const isAwaited = this.facts.waitsForPromises && (recipe.isAsync?.() || givesPromise(this.reading, recipe));
    if (isAwaited) return "it is, or needs, something that has to be waited for";
    for (const { question, isDeferred } of recipe.wants() ?? []) {
      const given = question.token && !isDeferred ? this.facts.registrationsOf(question.token) : [];
      if (given.some(({ constraint }) => constraint && this.facts.nameIn(constraint) === undefined))
        return "what it is given depends on a constraint";
      for (const each of given) {
        const why = this.dependenceOnLibrary(each.recipe, seen);
        if (why !== undefined) return why;
      }
    }
    return undefined;
  }

  private holdsReplaced(recipe: Recipe, seen: Set<Recipe>): boolean {
    if (seen.size === seen.add(recipe).size) return false;
    const tokens = (recipe.wants() ?? []).flatMap(({ question, isDeferred }) => (!isDeferred && question.token) || []);
    const holds = ({ recipe: given }: Registration) => this.holdsReplaced(given, seen);
    return tokens.some((each) => this.facts.mayBeReplaced(each) || this.facts.registrationsOf(each).some(holds));
  }

  private variesByChild(token: Token, seen: Set<string>): boolean {
    if (seen.size === seen.add(token.key).size) return false;
    return this.facts
      .registrationsOf(token)
      .some(
        ({ container, recipe }) =>
          container?.parent ??
          recipe.wants()?.some(({ question }) => question.token && this.variesByChild(question.token, seen)),
      );
  }

  private isDoubted(provider: OldProvider): boolean {
    const own = new Set<unknown>([provider, ...provider.needs]);
    return this.reading.unreadSoFar.some(({ reach }) => reach !== "anything" && reach.some((each) => own.has(each)));
  }
}
