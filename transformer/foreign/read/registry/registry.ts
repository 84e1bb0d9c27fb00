// What Inversify, tsyringe and awilix have in common: calls that change a container, and calls that fetch from it.
// They are kept in the order in which they run.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Fault } from "../inventory.js";
import { implies, keyOfSides, type Side } from "../old-graph.js";
import { Choices } from "../source/choices.js";
import { descendants, excerpt, hasBody, idOf, lastName, placeOf, unwrapped } from "../source/codebase.js";
import { possibleTokens, type TokenTest } from "../source/computed-tokens.js";
import { Conditions } from "../source/conditions.js";
import { containerOf, familyOf, type OldContainer } from "../source/containers.js";
import { Providers } from "../source/providers.js";
import { isContainer } from "../source/purity.js";
import type { Reading } from "../source/reading.js";
import type { Token } from "../source/tokens.js";
import { argumentsOf, at, callsAround, type Doubt, type Value } from "../source/values.js";
import { type Site, type Step, type Visitor, Walk } from "../source/walk.js";
import { Lookup, type Rules } from "./lookup.js";
import { conditionOf, isInOrder, isMadeOften, runOf, startOf, threadOf } from "./order.js";
import { always, type Path, without } from "./paths.js";
import { Recipes } from "./recipes.js";
import type { Change, Constraint, Fetch, Moment, Question, Recipe, Registration } from "./registration.js";

/** How code talks to one library's container. */
export interface Language {
  readonly packages: RegExp;
  /** The methods that ask whether something is registered. */
  readonly tests: RegExp;
  /** Set if the expression fetches something. */
  fetchOf(value: Value): Question | undefined;
  /** What a call of one of `tests` asks, and whether the container's ancestors count. Unset if that cannot be read. */
  testOf(call: Value, method: string): { question: Question; asksAncestors: boolean } | undefined;
}

export class Registry {
  readonly providers: Providers;
  readonly choices: Choices;
  readonly recipes: Recipes;
  readonly changes: Change[] = [];
  readonly changesByToken = new Map<string, Change[]>();
  readonly fetches: Fetch[] = [];
  readonly faults: Fault[] = [];
  /** The classes that the library looks at as they are defined, whether or not they are registered. */
  readonly checked: Registration[] = [];
  /** Whether some code may fetch any registration. */
  fetchesAnything = false;
  /** The call that last loaded each module. */
  readonly loadedBy = new Map<TS.Node, Site>();
  /** The sentences of `mayChangeAnything` that are remote. */
  readonly remote = new Set<string>();
  /** The doubts about lines that are come to again, and count once. */
  readonly repeatedly: (Doubt & { readonly token: Token })[] = [];
  /** The calls that register or remove a computed token, with the tokens that it may be. */
  readonly computed: (Doubt & { readonly mayBe: TokenTest })[] = [];
  private readonly emptyings: (Pick<Change, "node" | "container" | "moment"> & { fetchCount: number })[] = [];
  private readonly lines = new Map<string, Change[]>();
  private readonly answers = new Map<string, Side | boolean | undefined>();
  /** The places of the tests that ask the container something, and have no answer. */
  private readonly unanswered = new Map<string, TS.Node>();
  private readonly often = new Map<string, boolean>();

  constructor(
    readonly reading: Reading,
    private readonly language: Language,
    readonly rules: Rules,
  ) {
    // Code with a fetch that cannot be read is not copied, as it still mentions the container.
    const fetchOf = (value: Value) => {
      const question = this.questionOf(value);
      return question?.token && question.doubt === undefined ? question : undefined;
    };
    this.providers = new Providers(reading, { packages: language.packages, fetchOf });
    this.choices = new Choices(this.providers, new Conditions(this.providers, (test) => this.answerTo(test)));
    this.recipes = new Recipes(this.providers, (value) => this.questionOf(value));
  }

  walk(visitor: Visitor): Walk {
    const walk = new Walk(this.providers, this.choices, visitor);
    walk.run();
    for (const method of walk.leads.lentFetches) this.lendFetch(method);
    return walk;
  }

  questionOf(value: Value): Question | undefined {
    const question = this.language.fetchOf(value);
    const computed = question && !question.token ? `The token of ${excerpt(value.node)} is computed.` : undefined;
    return (
      question && { from: this.containerAt(value), ...question, call: value.node, doubt: question.doubt ?? computed }
    );
  }

  /** The container that a call is made on, itself or by way of the module that holds the call. */
  containerAt(call: Value): OldContainer | undefined {
    const callee = ts.isCallExpression(call.node) ? unwrapped(call.node.expression) : call.node;
    if (ts.isPropertyAccessExpression(callee)) {
      const own = containerOf(this.providers, at(callee.expression, call));
      // What a factory fetches comes from the container that is asked, which need not be the module's.
      if (own || this.language.fetchOf(call)) return own;
    }
    const load = this.loadOf(call);
    return load && this.containerAt(load);
  }

  momentAt(call: Value | Step): Moment {
    const load = this.loadOf(call);
    const { body } = ts.findAncestor(startOf(call).node, hasBody) ?? {};
    const isOfModule = !!load && !!body && this.loadedBy.has(body.parent.parent);
    const outer = isOfModule ? this.momentAt(load) : undefined;
    const file = "isUncalled" in call && call.isUncalled ? startOf(call).node.getSourceFile() : undefined;
    return { thread: threadOf(call) ?? file, isInOrder: isInOrder(call), ...outer, index: this.changes.length };
  }

  /** `where` is a call, or the decorator that registers a class. */
  add(
    where: Site | Step | TS.Node,
    token: Token | undefined,
    given: Recipe,
    more: { constraint?: Constraint | undefined; when?: Path; container?: OldContainer | undefined } = {},
  ): void {
    const step = "conditions" in where ? where : undefined;
    const site = "method" in where ? where : undefined;
    const node = site ? whereWritten(site) : (step?.node ?? (where as TS.Node));
    const sides = step ? this.about(token, step.conditions) : [];
    if (!sides) return;
    if (!token) return this.changeComputed(node, site, !!step?.isUncalled);
    const doubts = this.about(token, () => step?.doubts() ?? []);
    const recipe: Recipe = {
      ...given,
      wants: () => this.about(token, () => given.wants()),
      provider: (label, lifetime) => this.about(token, () => given.provider(label, lifetime)),
    };
    const when = [...sides, ...(more.when ?? [])];
    const container = more.container ?? (site && this.containerAt(site));
    const moment = step ? this.momentAt(step) : { index: this.changes.length, thread: undefined, isInOrder: true };
    const isPerChild = !!container && this.isMadeOften(container);
    const added = { token, recipe, node, container, moment, when, doubts, isPerChild, constraint: more.constraint };
    const change = { token, node, container, moment, when, doubts, added };
    const kept = site ? this.unlessRepeated(site, change) : change;
    if (kept) this.record(kept);
    else for (const doubt of doubts) this.repeatedly.push({ ...doubt, token });
  }

  /** From here on, and under the site's conditions, the container has nothing of its own under the token. */
  remove(site: Site, token: Token | undefined): void {
    const { node } = site;
    const when = this.about(token, site.conditions);
    if (!when) return;
    if (!token) return this.changeComputed(node, site, site.isUncalled);
    const [container, moment] = [this.containerAt(site), this.momentAt(site)];
    this.record({ token, node, container, moment, when, doubts: site.doubts(), added: undefined });
  }

  /** `isRemote` is for what only might do so: code that nothing calls, or a plugin. */
  mayChangeAnything(node: TS.Node, why: string, isRemote: boolean): void {
    this.reading.unread(node, why, "anything");
    if (isRemote) this.remote.add(why);
  }

  /** Whatever is doubted while the action runs can change only what this token gives. */
  about<T>(token: Token | undefined, action: () => T): T {
    const [result, doubts] = this.reading.values.watching(action);
    for (const { node, why } of doubts) this.reading.unread(node, why, token ? [token] : "anything");
    return result;
  }

  fetch(where: Value, question: Question, rest: Partial<Fetch> = {}): void {
    const { node } = where;
    if (!question.token || question.doubt !== undefined) {
      this.fetchesAnything = true;
      const why = question.doubt ?? `The token of ${excerpt(node)} is computed.`;
      return this.reading.unread(node, `${why} So any registered class may be fetched.`, []);
    }
    const moment = this.momentAt(where);
    const [condition] = [where, ...callsAround(where)].flatMap((each) => conditionOf(each.node, undefined) ?? []);
    this.fetches.push({ name: question.token.label, node, question, moment, condition, value: where, ...rest });
  }

  /** Takes in a method that fetches, and is handed to other code. That code can change nothing with it. */
  lendFetch(method: TS.Node): void {
    this.fetchesAnything = true;
    this.reading.unread(method, `${excerpt(method)} is handed on. So any registered class may be fetched.`, []);
  }

  /** Takes in a call that empties a container. That changes nothing if it only ends the container's life. */
  empty(site: Site): void {
    const [container, moment] = [this.containerAt(site), this.momentAt(site)];
    this.emptyings.push({ node: site.node, container, moment, fetchCount: this.fetches.length });
  }

  /** Reports each such call after which the container is used again. */
  reportEmptyings(): void {
    for (const { node, container, moment, fetchCount } of this.emptyings) {
      const isOfIt = (other: OldContainer | undefined) =>
        !container || !other || familyOf(other).some(({ key }) => key === container.key);
      const after = [
        ...this.changes.slice(moment.index),
        ...this.fetches.slice(fetchCount).map((each) => ({ ...each, container: each.question.from })),
      ];
      // At the top of a file, all that any function does comes after it.
      const isAtTop = !ts.findAncestor(node, hasBody);
      const isUsedAgain =
        isAtTop ||
        after.some((each) => each.moment.thread === moment.thread && moment.isInOrder && isOfIt(each.container));
      const before = this.changes
        .slice(0, moment.index)
        .filter((each) => !container || !each.container || each.container.key === container.key);
      if (isUsedAgain)
        this.reading.unread(
          node,
          `What ${excerpt(node)} removes is not read.`,
          before.map(({ token }) => token),
        );
    }
  }

  /** The tokens that have been changed since this many changes were made. */
  tokensSince(index: number): Token[] {
    return this.changes.slice(index).map(({ token }) => token);
  }

  isMadeOften(container: OldContainer): boolean {
    if (!this.often.has(container.key)) this.often.set(container.key, isMadeOften(this.reading.codebase, container));
    return this.often.get(container.key)!;
  }

  private changeComputed(node: TS.Node, site: Site | undefined, isRemote: boolean): void {
    const why = `The token of ${excerpt(node)} is computed.`;
    const [given] = site && !isRemote ? argumentsOf(site) : [];
    const mayBe = given && possibleTokens(this.reading, given);
    if (!mayBe) return this.mayChangeAnything(node, why, isRemote);
    this.computed.push({ node, why, mayBe });
    this.reading.unread(node, why, []);
  }

  private loadOf(call: Value): Site | undefined {
    const isModule = (each: TS.Node) => this.loadedBy.has(each);
    const [module] = [call, ...callsAround(call)].flatMap(({ node }) => ts.findAncestor(node.parent, isModule) ?? []);
    return module && this.loadedBy.get(module);
  }

  private record(change: Change): void {
    const { token, when } = change;
    for (const test of when.flatMap(({ condition }) => this.unanswered.get(JSON.stringify(condition.place)) ?? []))
      this.reading.unread(test, `What the container answers to ${excerpt(test)} cannot be told.`, [token]);
    this.changes.push(change);
    const known = this.changesByToken.get(token.key) ?? [];
    this.changesByToken.set(token.key, known);
    known.push(change);
  }

  /** Several programs may run one line on the same container, and several children of one parent may each run it. */
  private unlessRepeated(site: Site, change: Change & { added: Registration }): Change | undefined {
    const { token, container, when, added } = change;
    const earlier = (this.changesByToken.get(token.key) ?? []).findLast(
      (each) => each.container?.key === container?.key,
    );
    if (container?.parent && earlier?.added?.node === added.node && runOf(earlier.container!) !== runOf(container)) {
      const varies = !this.lines.has(this.lineOf(site, change));
      Object.assign(earlier.added, { isPerChild: true }, varies && { varies });
      return undefined;
    }
    const key = this.lineOf(site, change);
    const alike = this.lines.get(key) ?? [];
    const isRemoved = !!earlier && !earlier.added && implies(when, earlier.when);
    if (!isRemoved && alike.some((each) => each.container?.key === container?.key)) return undefined;
    const sibling = container?.parent && !isRemoved ? alike[0]?.added : undefined;
    if (sibling) sibling.isPerChild = true;
    this.lines.set(key, [...alike, change]);
    return sibling ? { ...change, added: sibling } : change;
  }

  /** The same for the same line with the same arguments, on one container or on children of one parent. */
  private lineOf(site: Site, { token, container, when, added }: Change & { added: Registration }): string {
    const { values, codebase } = this.reading;
    const line = ts.findAncestor(
      site.node,
      (each) => ts.isStatement(each.parent) || hasBody(each.parent) || ts.isSourceFile(each.parent),
    )!;
    // A step of a chain is no argument, and looking it up would have the checker resolve each call before it.
    const isStep = (name: TS.Node) =>
      ts.isPropertyAccessExpression(name.parent) && ts.isCallExpression(name.parent.expression);
    const isBound = (name: TS.Node) =>
      !isStep(name) && ts.findAncestor(codebase.declarationOf(name), (each) => site.bindings.has(each));
    const given =
      site.bindings.size === 0
        ? []
        : descendants(line, ts.isIdentifier).filter((name) => isBound(name) && !isContainer(this.providers, name));
    const parts = [site.node, added.recipe.class ?? added.recipe.code?.node ?? site.node];
    const ids = [...parts, ...given.map((name) => values.resolve(at(name, site)).node)].map(idOf);
    return JSON.stringify([token.key, container?.parent?.key, ids, keyOfSides(when)]);
  }

  /** Answers `container.isBound(token)` as of the first time that it is met: what it guards then registers the token. */
  private answerTo(test: Value): Side | boolean | undefined {
    const { codebase, values } = this.reading;
    const { node } = test;
    const isTest = (call: TS.Node): call is TS.CallExpression =>
      ts.isCallExpression(call) &&
      this.language.tests.test(lastName(call.expression) ?? "") &&
      codebase.isFunctionOf(this.language.packages, call.expression);
    const [inner] = [node, values.resolve(test).node].flatMap((each) => descendants(each, isTest));
    if (!inner) return undefined;
    const asked = isTest(node) ? this.language.testOf(test, lastName(node.expression)!) : undefined;
    const key = [asked?.question.token?.key, ...[test, ...callsAround(test)].map((each) => idOf(each.node))].join();
    if (!this.answers.has(key)) {
      const token = asked?.question.token;
      const paths =
        !token || this.computed.some(({ mayBe }) => mayBe(token))
          ? undefined
          : new Lookup(this, undefined).presenceOf(asked.question, this.containerAt(test), asked.asksAncestors);
      const [only, other] = paths ?? [];
      const isAlways = paths && without(always, paths).length === 0;
      this.answers.set(key, paths && (!only ? false : isAlways || (only.length === 1 && !other ? only[0] : undefined)));
    }
    if (this.answers.get(key) === undefined) this.unanswered.set(JSON.stringify(placeOf(node)), inner);
    return this.answers.get(key);
  }
}

/** The call itself or, in a helper that is handed the token, the call of that helper. */
function whereWritten(site: Site): TS.Node {
  const token = site.node.arguments[0]?.getText();
  const isHandedOn = ts.findAncestor(site.node, hasBody)?.parameters.some(({ name }) => name.getText() === token);
  return (isHandedOn && callsAround(site).find(({ node }) => ts.isCallExpression(node))?.node) || site.node;
}
