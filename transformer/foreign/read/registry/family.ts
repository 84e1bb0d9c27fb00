// The one container that is read, with its children: its registrations, what is fetched from it, and who gets what.
import type * as TS from "typescript";
import { distinctBy } from "../../../distinct-by.js";
import { ts } from "../../../project/compiler.js";
import { chooseContainer } from "../choose.js";
import { exclude, type Hook, type OldProvider, type OldType } from "../old-graph.js";
import { decorationsOf, lineageOf } from "../source/classes.js";
import { excerpt, isNamedFunction } from "../source/codebase.js";
import { type OldContainer, rootOf } from "../source/containers.js";
import { classToken, type Token, tokenOf } from "../source/tokens.js";
import type { Doubt } from "../source/values.js";
import { dropSharedConditions } from "./arrange.js";
import { Instances } from "./instances.js";
import { type Answer, isUncalledRival, levelOf, Lookup, mayCompete, type View } from "./lookup.js";
import { runOf } from "./order.js";
import type { Change, Fetch, Question, Registration } from "./registration.js";
import type { Registry } from "./registry.js";

/** What a reader adds once it has walked the app. */
export interface Habits {
  /** The packages whose decorators have a framework fetch a class from this container. */
  readonly frameworks?: RegExp;
  /** A transient class is one provider, however many tokens lead to it. */
  readonly mergesTransients?: boolean;
  /** The container hands out every registration by its name, as this type. */
  readonly rootTypeOf?: (token: Token) => OldType | undefined;
  /** Whether the container refuses to let anything hold what is shorter-lived, and builds singletons at the top. */
  readonly isStrict?: (root: OldContainer | undefined) => boolean;
  /** Why code that is not in the project may register more. */
  readonly strangers?: string | undefined;
  readonly hooks?: (classes: ReadonlyMap<OldProvider, TS.ClassDeclaration>) => Hook[];
}

export interface Asking {
  readonly question: Question;
  readonly view: View;
}

export class Family {
  readonly name: string;
  readonly lookup: Lookup;
  readonly instances: Instances;
  /** Those that are in force once the set-up is over, in their order. */
  readonly registrations: readonly Registration[];
  readonly fetches: readonly (Fetch & Asking)[];
  /** The classes that a framework fetches. */
  readonly entries: readonly Asking[];
  readonly isStrict: boolean;

  /** `wanted` names the container, if the project makes several. */
  constructor(
    readonly registry: Registry,
    readonly habits: Habits,
    wanted: string | undefined,
  ) {
    registry.reportEmptyings();
    const changed = rootsOf(registry.changes.map(({ container }) => container));
    const roots = changed.length > 0 ? changed : rootsOf(registry.fetches.map(({ question }) => question.from));
    const chosen = chooseContainer(
      roots.map((root) => ({ root, node: root.made.node, name: nameOf(root) })),
      wanted,
    );
    this.name = chosen?.name ?? "container";
    const lookup = (this.lookup = new Lookup(registry, chosen?.root));
    const changes = registry.changes.filter(({ container }) => lookup.includes(container));
    dropSharedConditions(changes);
    this.reportRivals(changes, roots.length > 1);
    const added = [...new Set(changes.flatMap(({ added }) => added ?? []))];
    this.registrations = added.filter((each) => lookup.isInForce(each));

    // A factory that is declared by itself looks like any other function that fetches.
    const ofFactories = new Set(
      added
        .flatMap(({ recipe }) => (recipe.kind === "value" ? [] : (recipe.wants() ?? [])))
        // A factory that several tokens share stands behind an alias.
        .flatMap((want) => want.question.only?.recipe.wants() ?? want)
        .map(({ node }) => node),
    );
    const marked = this.markedClasses();
    const fetches = registry.fetches.filter(
      ({ node, question }) => lookup.includes(question.from) && !ofFactories.has(node),
    );
    this.isStrict = habits.isStrict?.(lookup.root) ?? false;
    const instances = (this.instances = new Instances(registry, lookup, fetches, this.isStrict));
    this.fetches = fetches.map((fetch) => ({ ...fetch, view: instances.view(fetch.question.from, fetch.moment) }));
    this.entries = marked.map((each) => ({ question: { token: classToken(each) }, view: instances.view(undefined) }));
    const values = added.filter(({ recipe }) => recipe.kind === "value").map((each) => this.askingFor(each));
    for (const { question, view } of [...this.fetches, ...this.entries]) instances.ask(question, view);
    for (const { question, view } of values)
      for (const want of question.only!.recipe.wants() ?? [])
        instances.ask(want.question, instances.viewFor(want.question, question.only, view, want.isDeferred));
  }

  /** Asks for a registration as its first asker does, or else as any code might. */
  askingFor(only: Registration): Asking {
    const own = only.container?.parent && only.container;
    return { question: { token: only.token, only }, view: this.instances.firstAsker(only) ?? this.instances.view(own) };
  }

  /** Why it may get something else: what answers it may not be there, or a computed token may be its own. */
  doubtsOn({ token, many, optional, only }: Question, { container }: View, { found, via }: Answer): Doubt[] {
    const tokens = token && !only ? [token, ...via] : [];
    const computed = this.registry.computed.filter(({ mayBe }) => tokens.some(mayBe));
    const doubts = found.flatMap(({ registration }) => registration.doubts ?? []);
    const hasFallback = doubts.length > 0 && (many || optional || (token && this.lookup.impliedFor(token, container)));
    return hasFallback ? [...computed, ...doubts] : computed;
  }

  /** Also fetches the tokens that a framework's decorators are given, such as those of middleware. */
  private markedClasses(): TS.ClassDeclaration[] {
    const { registry, habits } = this;
    const { reading } = registry;
    if (!habits.frameworks) return [];
    const markersOf = (node: TS.Node) =>
      decorationsOf(reading, node).filter((each) => habits.frameworks!.test(each.package ?? ""));
    const marked = reading.codebase.classes.filter((each) => markersOf(each).length > 0);
    const parts = marked.flatMap((each) => [...lineageOf(reading, each).flatMap(({ members }) => members), each]);
    for (const { value } of registry.choices.spread(parts.flatMap(markersOf).flatMap(({ given }) => given))) {
      const token = tokenOf(reading.values, value);
      if (token && registry.changesByToken.has(token.key)) registry.fetch(value, { token });
    }
    return marked;
  }

  /** Two changes to a token decide together only if both are known to run, on one container and in this order. */
  private reportRivals(changes: readonly Change[], hasSeveralRoots: boolean): void {
    const { reading, changesByToken } = this.registry;
    const hasChildren = changes.some(({ container }) => container?.parent);
    for (const { node, why, token } of this.registry.repeatedly) {
      const isAlone = new Set(changesByToken.get(token.key)?.map(({ added }) => added)).size === 1;
      reading.unread(
        node,
        why,
        isAlone ? [(need) => need.many && !!need.tokens?.some(({ key }) => key === token.key)] : [token],
      );
    }
    for (const change of changes) {
      const { token, node, container, when } = change;
      const report = (why: string) => reading.unread(node, why, [token]);
      const all = changesByToken.get(token.key)!.filter((each) => this.lookup.includes(each.container));
      const isNear = (other: Change) => levelOf(other.container) === levelOf(container) && !exclude(other.when, when);
      const rivals = all.filter((other) => other !== change && isNear(other) && mayCompete(change, other));
      const isApart = ({ container: other }: Change) =>
        !!container &&
        !!other &&
        ![runOf(container), runOf(other)].some((one, at, two) => two[1 - at]!.startsWith(one));
      // If a token's only registration does not run, what requires it fails. So it gives nothing else.
      const isAlone = !!change.added && all.every((other) => other === change || !mayCompete(change, other));
      for (const doubt of change.doubts) reading.unread(doubt.node, doubt.why, isAlone ? [] : [token]);
      if (isUncalledRival(change, all))
        report(
          `This would ${change.added ? "replace" : "remove"} ${token.label}, but nothing in the project calls it.`,
        );
      else if (rivals.some(isApart))
        report(`${token.label} is registered on several containers that one function makes.`);
      else if (!container && (hasSeveralRoots || (hasChildren && all.length > 1)))
        report(`Which container ${excerpt(node)} changes cannot be told.`);
    }
  }
}

function rootsOf(containers: readonly (OldContainer | undefined)[]): OldContainer[] {
  const roots = containers.flatMap((each) => (each ? rootOf(each) : [])).filter(({ key }) => key !== "unknown");
  return distinctBy(roots, ({ key }) => key);
}

/** The variable that holds it or, for one that a function makes, the function. */
function nameOf({ key, made: { node } }: OldContainer): string {
  if (key === "global") return "container";
  const owner = ts.findAncestor(node, isNamedFunction) ?? ts.findAncestor(node, ts.isVariableDeclaration);
  return (
    ts.getNameOfDeclaration(owner && ts.isConstructorDeclaration(owner) ? owner.parent : owner)?.getText() ??
    "container"
  );
}
