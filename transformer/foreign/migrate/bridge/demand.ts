// What the code that stays can still ask of the container: tokens to fetch, and classes to build.
import type * as TS from "typescript";
import { distinctBy } from "../../../distinct-by.js";
import { ts } from "../../../project/compiler.js";
import type { Recipe, Registration } from "../../read/registry/registration.js";
import { lineageOf, parametersOf } from "../../read/source/classes.js";
import { excerpt, isInside, nameOfClass, unwrapped } from "../../read/source/codebase.js";
import { classToken, type Token, tokenOf } from "../../read/source/tokens.js";
import { at } from "../../read/source/values.js";
import type { Division } from "./division.js";
import type { Facts } from "./facts.js";
import type { Request } from "./graph.js";
import type { Removals } from "./removals.js";
import type { Call, Obstacle } from "./survey.js";
import { textOf } from "./token-code.js";

export class Demand {
  readonly obstacles: Obstacle[] = [];
  /** The classes that the app or its tests still register. */
  readonly registered = new Map<TS.ClassDeclaration, TS.Node>();
  registersUnknownClass = false;
  /** The tokens that what is still registered hands a fetch on to. */
  private readonly aliased: Token[] = [];
  private readonly fetches: readonly Call[];

  constructor(
    private readonly facts: Facts,
    private readonly division: Division,
    private readonly removals: Removals,
  ) {
    const { survey } = facts;
    const { dialect } = survey;
    const isLeft = ({ node }: Call) => !removals.hasCall(node);
    this.fetches = [...survey.callsOf(dialect.fetches), ...survey.callsOf(dialect.tests)].filter(isLeft);
    if (dialect.hasCradle) return;
    const kept = facts.registrations.filter((each) => !division.moves(each));
    for (const { recipe, node } of kept) if (recipe.class) this.registered.set(recipe.class, node);
    const read = new Set(kept.flatMap(({ recipe, node }) => (recipe.class ? node : [])));
    for (const call of survey.callsOf(dialect.registers).filter(isLeft))
      if (!read.has(call.node)) this.noteClassesOf(call);
  }

  /** `read` are the tokens that the spec has turned out to read through the bridge. */
  served(read: Iterable<Token>): Token[] {
    const { facts, division } = this;
    const { keepsLibrary } = division.lessons;
    const isBlind = keepsLibrary || facts.family.entries.length > 0 || this.fetches.some(({ tokens }) => !tokens);
    const wantsOf = (recipes: readonly Recipe[]) =>
      recipes.flatMap((each) => each.wants() ?? []).flatMap(({ question }) => question.token ?? []);
    const [moved, kept] = [true, false].map((moves) =>
      facts.registrations.filter((each) => division.moves(each) === moves).map(({ recipe }) => recipe),
    );
    const needed = new Set(wantsOf(moved!).map(({ key }) => key));
    const registered = [...facts.histories.values()].map(([first]) => first!.token);
    const isWanted = (token: Token) =>
      facts.survey.dialect.hasCradle || !needed.has(token.key) || (isBlind && this.isMentioned(token));
    const marked = facts.family.entries.flatMap(({ question }) => question.token ?? []);
    const sure = [
      ...this.fetches.flatMap(({ tokens = [] }) => tokens),
      ...read,
      ...this.aliased,
      ...wantsOf(kept!.filter(({ kind }) => keepsLibrary || kind === "alias")),
      ...(keepsLibrary ? [] : marked),
    ];
    // What the library builds with no registration, it also fetches the needs of.
    const seen = new Set<Registration>();
    for (const tokens of keepsLibrary ? [marked, sure] : [])
      for (const token of tokens)
        for (const own of facts.registrationsOf(token))
          if ((tokens === marked || !division.moves(own)) && seen.size < seen.add(own).size)
            sure.push(...wantsOf([own.recipe]));
    for (const token of sure) this.noteFallback(token);
    const possible = isBlind
      ? this.decoratedClasses().filter(({ key }) => !keepsLibrary || !marked.some((each) => each.key === key))
      : [];
    const all = distinctBy([...registered.filter(isWanted), ...sure, ...possible], ({ key }) => key);
    return all.filter((token) => facts.registrationsOf(token).some((each) => division.moves(each)));
  }

  /** The library builds them itself if it stays. */
  built(): Request["built"] {
    const { facts, division } = this;
    if (division.lessons.keepsLibrary) return [];
    return [...this.registered].flatMap(([declaration, node]) => {
      const token = classToken(declaration);
      const known =
        facts.registrations.find(({ recipe }) => recipe.class === declaration) ??
        facts.family.lookup.impliedFor(token, undefined);
      const why = known
        ? division.whyUnbuildable(known.recipe, division.providerOf(known))
        : "the app itself does not register it";
      if (known && why === undefined) return { token, recipe: known.recipe, node };
      this.refuse(declaration, node, why!);
      return [];
    });
  }

  /** A class with no decorator only serves as a token, or takes nothing. */
  private noteFallback(token: Token): void {
    const implied = this.facts.registrationsOf(token).find(({ moment }) => !moment);
    if (implied && !this.division.moves(implied) && this.isDecorated(token.class!))
      this.registered.set(token.class!, token.class!);
  }

  /** The bridge can itself make a class that takes nothing and has no hooks. */
  private refuse(declaration: TS.ClassDeclaration, node: TS.Node, why: string): void {
    const { reading, survey } = this.facts;
    const lineage = lineageOf(reading, declaration);
    const isInjected = survey.decorators.some(
      (each) => !ts.isClassLike(each.parent) && lineage.some((owner) => isInside(each, owner)),
    );
    if (isInjected || parametersOf(reading, declaration)?.some(({ optional }) => !optional))
      this.obstacles.push({
        node,
        why: `Only ${survey.library} can build ${nameOfClass(declaration)}, because ${why}.`,
      });
  }

  private isDecorated(declaration: TS.ClassDeclaration): boolean {
    return this.facts.survey.decorators.some((each) => isInside(each, declaration));
  }

  private decoratedClasses(): Token[] {
    const { codebase } = this.facts.reading;
    const isConcrete = (each: TS.Declaration) => !(ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Abstract);
    return codebase.classes.filter((each) => isConcrete(each) && this.isDecorated(each)).map(classToken);
  }

  private noteClassesOf({ node, name }: Call): void {
    const { reading } = this.facts;
    const [first, second] = node.arguments;
    const targets: TS.Node[] = [];
    for (
      let step: TS.Node = node;
      ts.isPropertyAccessExpression(step.parent) && ts.isCallExpression(step.parent.parent);
      step = step.parent.parent
    ) {
      const target = { to: step.parent.parent.arguments[0], toSelf: first }[step.parent.name.text];
      if (target) targets.push(target);
    }
    const useClass =
      second && name === "register"
        ? reading.values.watching(() => reading.values.member(at(second), "useClass"))[0]
        : undefined;
    const [alias] = reading.values.watching(() => {
      const other =
        name === "register"
          ? reading.values.member(second && at(second), "useToken")
          : /^register(Singleton|Type)$/.test(name) && second && at(second);
      return other ? tokenOf(reading.values, other) : undefined;
    });
    if (alias) this.aliased.push(alias);
    const isClass = (each: TS.Node) =>
      reading.codebase.checker.getTypeAtLocation(each).getConstructSignatures().length > 0;
    const given = /^register(Singleton|Type)?$/.test(name) ? (useClass?.node ?? second ?? first) : undefined;
    for (const target of [...targets, ...(given && (useClass ?? isClass(given)) ? [given] : [])]) {
      const [declaration] = reading.values.watching(() => reading.values.classOf(at(target)));
      if (declaration) this.registered.set(declaration, target);
      else if (!ts.isClassExpression(unwrapped(target))) {
        this.registersUnknownClass = true;
        this.obstacles.push({ node: target, why: `Which class ${excerpt(target)} is cannot be told.` });
      }
    }
  }

  /** Code can fetch a token only if it mentions it, or the object that holds it, or puts its text together. */
  private isMentioned(token: Token): boolean {
    const { survey, tokens } = this.facts;
    const isMadeUp = ({
      node: {
        arguments: [first],
      },
      tokens: known,
    }: Call) =>
      !known &&
      !!first &&
      (survey.codebase.checker.getTypeAtLocation(first).flags & (ts.TypeFlags.StringLike | ts.TypeFlags.Any)) !== 0;
    if (token.class || (textOf(token.key) !== undefined && this.fetches.some(isMadeUp))) return true;
    const left = (word: string) => survey.mentionsOf(word).filter((each) => !this.removals.has(each));
    const holders = tokens.holdersOf(token);
    const isTakenWhole = (node: TS.Node) =>
      ts.isElementAccessExpression(node.parent) || ts.isCallExpression(node.parent) || ts.isForInStatement(node.parent);
    const isRead = (node: TS.Node) => {
      const { parent } = node;
      if (ts.isPropertyAccessExpression(parent) || ts.isBindingElement(parent)) return true;
      if (ts.isStringLiteralLike(node)) return !ts.isEnumMember(parent) && !declaresSymbol(parent);
      return (
        holders.length === 0 &&
        (ts.isShorthandPropertyAssignment(parent) ||
          ts.isImportSpecifier(parent) ||
          (parent as TS.NamedDeclaration).name !== node) &&
        !ts.isTypeNode(parent)
      );
    };
    return holders.flatMap(left).some(isTakenWhole) || tokens.wordsOf(token).flatMap(left).some(isRead);
  }
}

function declaresSymbol(call: TS.Node): boolean {
  return (
    /^Symbol\b/.test(call.getText()) && (ts.isVariableDeclaration(call.parent) || ts.isPropertyAssignment(call.parent))
  );
}
