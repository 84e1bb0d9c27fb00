// What the old container and the survey say together. None of it changes from one attempt at a switch to the next.
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import type { Family } from "../../read/registry/family.js";
import type { View } from "../../read/registry/lookup.js";
import type { Change, Constraint, Recipe, Registration } from "../../read/registry/registration.js";
import { hasBody, isInside, placeOf } from "../../read/source/codebase.js";
import type { Reading } from "../../read/source/reading.js";
import { classToken, type Token } from "../../read/source/tokens.js";
import type { Style } from "../write/style.js";
import { isLoopBody, Sites } from "./sites.js";
import type { Call, Survey, Use } from "./survey.js";
import { textOf, TokenCode } from "./token-code.js";

export class Facts {
  readonly reading: Reading;
  readonly sites: Sites;
  readonly tokens: TokenCode;
  /** The container once it is set up. */
  readonly view: View;
  /** The changes to each token, in their order. */
  readonly histories: ReadonlyMap<string, readonly Change[]>;
  readonly registrations: readonly Registration[];
  readonly hasChildren: boolean;
  /** Whether anything asks for all of a token's registrations. */
  readonly hasLists: boolean;
  /** Whether anything puts the container back to a snapshot. */
  readonly restores: boolean;
  readonly waitsForPromises: boolean;
  /** Each place that makes a container. */
  readonly creations: readonly Use[];
  /** Whether some code that is not read could register anything. */
  readonly isAllOpen: boolean;
  private readonly replacing: readonly Call[];
  private readonly unseen: ReadonlySet<string>;
  private readonly tested: ReadonlySet<string>;
  private readonly fetches: ReadonlySet<TS.Node>;
  private readonly earlyFetchers: readonly TS.Node[];

  constructor(
    readonly family: Family,
    readonly survey: Survey,
    readonly style: Style,
  ) {
    const { registry, lookup } = family;
    const { dialect } = survey;
    this.reading = registry.reading;
    this.sites = new Sites(survey, registry);
    this.tokens = new TokenCode(survey, registry, style);
    this.view = { container: lookup.root, moment: undefined };
    const changes = registry.changes.filter(({ container }) => lookup.includes(container));
    this.histories = groupBy(changes, ({ token }) => token.key);
    this.registrations = [...new Set(changes.flatMap(({ added }) => added ?? []))];
    this.hasChildren = changes.some(({ container }) => container?.parent);
    this.hasLists = survey.uses.some(({ name }) => /^(resolve|inject)All/.test(name));
    this.restores = survey.uses.some(({ name }) => name === "restore");
    this.waitsForPromises = !registry.rules.lastWins;
    const isCallee = ({ node: { parent } }: Use) =>
      ts.isCallOrNewExpression(parent) ||
      (ts.isPropertyAccessExpression(parent) && ts.isCallOrNewExpression(parent.parent));
    this.creations = survey.uses.filter((use) => dialect.creates?.test(use.name) && isCallee(use));
    this.isAllOpen = this.reading.unreadSoFar.some(({ reach }) => reach === "anything");

    const keysOf = (calls: readonly Call[]) =>
      new Set(calls.flatMap(({ tokens = [] }) => tokens.map(({ key }) => key)));
    const inApp = (names: RegExp) => survey.callsOf(names).filter(({ node }) => !survey.isInTest(node));
    const seen = new Set(registry.changes.map(({ node }) => node));
    this.unseen = keysOf(inApp(dialect.registers).filter(({ node }) => !seen.has(node)));
    this.tested = keysOf(inApp(dialect.tests));
    this.replacing = survey
      .callsOf(dialect.registers)
      .filter(({ node }) => survey.isInTest(node) && !this.isOnOwnContainer(node));
    this.fetches = new Set(survey.callsOf(dialect.fetches).map(({ node }) => node));
    this.earlyFetchers = [
      ...this.fetches,
      ...survey.uses.flatMap(({ name, node }) => (name === "cradle" ? node : [])),
    ].filter((node) => this.mayRunTooEarly(node));
  }

  /** Those that the app makes, or else the one that the library implies for a class. */
  registrationsOf(token: Token): Registration[] {
    const own = new Set(this.histories.get(token.key)?.flatMap(({ added }) => added ?? []));
    const isSure = [...own].some(({ container, when }) => !container?.parent && when.length === 0);
    const implied = isSure ? undefined : this.family.lookup.impliedFor(token, undefined);
    return [...own, ...(implied ? [implied] : [])];
  }

  /** By a test, or by code that is not read. */
  mayBeReplaced(token: Token): boolean {
    const { survey } = this;
    if (this.isAllOpen || this.unseen.has(token.key) || this.family.registry.computed.some(({ mayBe }) => mayBe(token)))
      return true;
    const isMentioned = () =>
      this.tokens.wordsOf(token).some((word) => survey.mentionsOf(word).some((each) => survey.isInTest(each)));
    return (
      this.replacing.some(({ tokens }) => tokens?.some(({ key }) => key === token.key)) ||
      (this.replacing.some(({ tokens }) => !tokens) && isMentioned())
    );
  }

  /** tsyringe gives a child a copy of what is scoped to a container, to which the child's own registrations add. */
  isCopiedIntoChildren({ recipe, token }: Registration): boolean {
    const isAddedTo = this.histories.get(token.key)?.some(({ container }) => container?.parent);
    return (
      !!this.family.registry.rules.copiesIntoChildren && this.hasLists && recipe.span === "container" && !!isAddedTo
    );
  }

  /** Whether it runs whenever the container is made, as both stand in one block. */
  isBesideCreation(node: TS.Node): boolean {
    const made = this.survey.dialect.creates && this.family.lookup.root?.made.node;
    const blockOf = (each: TS.Node) =>
      ts.findAncestor(each, (one) => ts.isBlock(one) || ts.isSourceFile(one) || hasBody(one));
    return !!made && blockOf(made) === blockOf(node);
  }

  /** Whether something would go on without it, and so tell whether it has been registered. */
  mayBeAbsent(token: Token): boolean {
    const { fetches, lookup } = this.family;
    const recipes = [...this.registrations.map(({ recipe }) => recipe), ...this.implied()];
    const questions = [...fetches, ...recipes.flatMap((each) => each.wants() ?? [])].map(({ question }) => question);
    const isLenient = questions.some((each) => each.token?.key === token.key && (each.optional || each.many));
    return isLenient || lookup.impliedFor(token, undefined) !== undefined;
  }

  private implied(): Recipe[] {
    const { codebase } = this.reading;
    const isDecorated = (each: TS.Node) => this.survey.decorators.some(({ parent }) => parent === each);
    return codebase.classes
      .filter(isDecorated)
      .flatMap((each) => this.family.lookup.impliedFor(classToken(each), undefined)?.recipe ?? []);
  }

  isTested({ key }: Token): boolean {
    return this.tested.has(key);
  }

  isRegisteredUnseen({ key }: Token): boolean {
    return this.unseen.has(key);
  }

  isFetchedSingly({ key }: Token): boolean {
    const fetches = this.survey.callsOf(this.survey.dialect.fetches);
    return fetches.some(({ name, tokens }) => !name.includes("All") && tokens?.some((each) => each.key === key));
  }

  isFetch(node: TS.Node): boolean {
    return this.fetches.has(node);
  }

  /** The string that a binding answers to, if that is all that constrains it. */
  nameIn(constraint: Constraint): string | undefined {
    return constraint.kind === "mark" ? textOf(constraint.mark) : undefined;
  }

  /** False if it stands in a module that a test or unknown code may load into another container. */
  isLoadedByAppAlone(node: TS.Node): boolean {
    const { survey } = this;
    const module = this.sites.moduleAround(node);
    const name = module && ts.isVariableDeclaration(module.parent) ? module.parent.name.getText() : undefined;
    const isInTests = name !== undefined && survey.mentionsOf(name).some((each) => survey.isInTest(each));
    return !module || (this.family.registry.loadedBy.has(module) && !isInTests);
  }

  /** The generated file loads each of its classes before it can build any, so none of them may fetch as it is loaded. */
  loadOrderAgainst(declaration: TS.Node): string | undefined {
    if (this.earlyFetchers.length === 0) return undefined;
    const loaded = this.survey.loadedBy(declaration.getSourceFile());
    const fetch = this.earlyFetchers.find((each) => loaded.has(each.getSourceFile()));
    return (
      fetch && `loading its file runs the fetch in ${placeOf(fetch).file.replace(/.*\//, "")}:${placeOf(fetch).line}`
    );
  }

  /** A file that sets the container up may fetch as it is loaded, and so may one that nothing imports. */
  private mayRunTooEarly(node: TS.Node): boolean {
    const { survey } = this;
    const file = node.getSourceFile();
    const isPutOff = (each: TS.Node) =>
      (hasBody(each) && !isLoopBody(each)) ||
      (ts.isPropertyDeclaration(each) && !(ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Static));
    if (survey.tests.has(file) || ts.findAncestor(node, isPutOff)) return false;
    const setsUp = this.registrations.some((each) => ts.isCallExpression(each.node) && isInside(each.node, file));
    return !setsUp && survey.files.some((other) => !survey.tests.has(other) && survey.importsOf(other).includes(file));
  }

  /** Whether a test has made the container itself, and loads nothing that could set it up. */
  private isOnOwnContainer(call: TS.Node): boolean {
    const file = call.getSourceFile();
    if (!this.creations.some(({ node }) => node.getSourceFile() === file)) return false;
    const loaded = this.survey.loadedBy(file);
    return !this.registrations.some(({ node }) => loaded.has(node.getSourceFile()));
  }
}
