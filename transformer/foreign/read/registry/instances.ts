// A registration's needs are answered by the container that is asked, and with what it has at that time. So one
// registration may stand for several differently wired instances, and a shared one is wired by whoever asks first.
import type { OldContainer } from "../source/containers.js";
import { type Answer, levelOf, type Lookup, type View } from "./lookup.js";
import { keyOfPaths, type Path } from "./paths.js";
import type { Fetch, Moment, Question, Registration, Span } from "./registration.js";
import type { Registry } from "./registry.js";

export interface Instance {
  readonly registration: Registration;
  /** Those that share it. It is wired as the first would wire it. */
  readonly askers: readonly [View, ...View[]];
}

export class Instances {
  private readonly views = new Map<string, View>();
  private readonly numbers = new Map<View, number>();
  private readonly answers = new Map<View, Map<Question, Answer>>();
  /** Who asks for each registration, by who keeps the instance. */
  private readonly askers = new Map<Registration, Map<string, [View, ...View[]]>>();
  private readonly instances = new Map<Registration, Instance[]>();
  private readonly likeness = new Map<Registration, Map<string, boolean>>();
  private readonly pathsSeen = new Map<Registration, Map<string, readonly Path[]>>();
  private readonly fetchesByCall = new Map<unknown, Fetch[]>();
  /** How many changes have been made once each thread has made its last. */
  private readonly ends = new Map<unknown, number>();
  private readonly hasChildren: boolean;

  /** With `buildsSingletonsAtTop`, a singleton's needs are answered by the topmost container. */
  constructor(
    registry: Registry,
    private readonly lookup: Lookup,
    fetches: readonly Fetch[],
    private readonly buildsSingletonsAtTop: boolean,
  ) {
    for (const { moment } of registry.changes) this.ends.set(moment.thread, moment.index + 1);
    for (const fetch of fetches)
      this.fetchesByCall.set(fetch.node, [...(this.fetchesByCall.get(fetch.node) ?? []), fetch]);
    this.hasChildren = registry.changes.some(({ container }) => container?.parent);
  }

  /** The same object for the same view. */
  view(container: OldContainer | undefined, when?: Moment): View {
    const asked = container ?? (this.hasChildren ? undefined : this.lookup.root);
    const moment = when?.isInOrder && when.index < (this.ends.get(when.thread) ?? 0) ? when : undefined;
    const key = `${asked?.key} ${moment?.index} ${moment?.thread?.pos}`;
    let view = this.views.get(key);
    if (!view) {
      this.views.set(key, (view = { container: asked, moment }));
      this.numbers.set(view, this.numbers.size);
    }
    return view;
  }

  /** The view in which a question is answered, if it is of a registration that is built in `outer`. */
  viewFor(question: Question, of: Registration | undefined, outer: View, isDeferred = false): View {
    const { call, token, from, isDelayed } = question;
    const fetch = this.fetchesByCall.get(call)?.findLast((each) => each.question.token?.key === token?.key);
    if (fetch) return this.view(fetch.question.from, fetch.moment);
    const isValue = of?.recipe.kind === "value";
    const isAtTop = this.buildsSingletonsAtTop && of?.recipe.span === "app";
    const container = from ?? (isValue ? of.container : isAtTop ? this.lookup.root : outer.container);
    return this.view(container, isDeferred || isDelayed ? undefined : isValue ? of.moment : outer.moment);
  }

  answer(question: Question, view: View): Answer {
    const known = this.answers.get(view) ?? new Map<Question, Answer>();
    this.answers.set(view, known);
    if (!known.has(question)) known.set(question, this.lookup.answer(question, view));
    return known.get(question)!;
  }

  /** Notes who asks for what, from this question on. All of that has to be known before the first instance is. */
  ask(question: Question, view: View): void {
    const queue = [{ question, view }];
    for (const { question, view } of queue) {
      for (const { registration, paths } of this.answer(question, view).found) {
        const seen = this.pathsSeen.get(registration) ?? new Map<string, readonly Path[]>();
        this.pathsSeen.set(registration, seen.set(keyOfPaths(paths), paths));
        if (!this.addAsker(registration, view)) continue;
        for (const { question, isDeferred } of registration.recipe.wants() ?? [])
          queue.push({ question, view: this.viewFor(question, registration, view, isDeferred) });
      }
    }
  }

  /** The view of the first to ask for it, if any does. */
  firstAsker(registration: Registration): View | undefined {
    return this.askers.get(registration)?.values().next().value?.[0];
  }

  /** The conditions under which it is needed, if they are the same for all that ask. */
  onlyPathOf(registration: Registration): Path | undefined {
    const [only, other] = this.pathsSeen.get(registration)?.values() ?? [];
    return only?.length === 1 && !other ? only[0] : undefined;
  }

  of(registration: Registration, view: View): Instance {
    this.addAsker(registration, view);
    const askers = this.askers.get(registration)!.get(this.keeperOf(registration, view))!;
    const known = this.instances.get(registration) ?? [];
    this.instances.set(registration, known);
    const isAlike = (each: Instance) =>
      each.askers === askers ||
      (this.isWiredAlike(registration, each.askers[0], askers[0]) && !this.isContested(registration, askers));
    return known.find(isAlike) ?? known[known.push({ registration, askers }) - 1]!;
  }

  /** Whether those that share the instance would get different answers to one of its questions. */
  dependsOnAsker(
    { registration, askers: [first, ...others] }: Instance,
    question: Question,
    isDeferred?: boolean,
  ): boolean {
    const viewOf = (outer: View) => this.viewFor(question, registration, outer, isDeferred);
    return others.some((other) => !this.isAnsweredAlike(question, viewOf(first), viewOf(other)));
  }

  /** Whether a child's instance gets, from a container that it names, something which each container has one of. */
  borrowsFromAround(registration: Registration, question: Question, view: View): boolean {
    const askers = [...(this.askers.get(registration)?.values() ?? [])].flat();
    const isElsewhere = ({ container }: View) => container?.parent && container.key !== question.from?.key;
    if (!question.from || spanOf(registration) === "app" || !askers.some(isElsewhere)) return false;
    const foundFor = (each: Question) => this.answer(each, view).found.map((found) => found.registration);
    const needed = new Set(foundFor(question));
    for (const each of needed)
      for (const want of spanOf(each) === "use" ? (each.recipe.wants() ?? []) : [])
        for (const other of foundFor(want.question)) needed.add(other);
    return [...needed].some((each) => spanOf(each) === "container");
  }

  isAnsweredAlike(question: Question, one: View, other: View): boolean {
    if (one === other) return true;
    const [ours, theirs] = [this.answer(question, one), this.answer(question, other)];
    return (
      ours.found.length === theirs.found.length &&
      ours.doubt === theirs.doubt &&
      ours.found.every(({ registration, paths }, index) => {
        const rival = theirs.found[index]!;
        if (rival.registration !== registration || keyOfPaths(rival.paths) !== keyOfPaths(paths)) return false;
        const isShared = this.keeperOf(registration, one) === this.keeperOf(registration, other);
        return isShared || this.isWiredAlike(registration, one, other);
      })
    );
  }

  private isContested(registration: Registration, [first, ...others]: readonly [View, ...View[]]): boolean {
    return others.some((other) => !this.isWiredAlike(registration, first, other));
  }

  /** A cycle is taken to be alike until one of its members is found not to be. */
  private isWiredAlike(registration: Registration, one: View, other: View): boolean {
    const known = this.likeness.get(registration) ?? new Map<string, boolean>();
    this.likeness.set(registration, known);
    const key = `${this.numbers.get(one)} ${this.numbers.get(other)}`;
    if (one !== other && !known.has(key)) {
      known.set(key, true);
      const isAlike = (registration.recipe.wants() ?? []).every(({ question, isDeferred }) => {
        const [ours, theirs] = [one, other].map((outer) => this.viewFor(question, registration, outer, isDeferred));
        return this.isAnsweredAlike(question, ours!, theirs!);
      });
      known.set(key, isAlike);
    }
    return known.get(key) ?? true;
  }

  /** False if that was known. */
  private addAsker(registration: Registration, view: View): boolean {
    const byKeeper = this.askers.get(registration) ?? new Map<string, [View, ...View[]]>();
    this.askers.set(registration, byKeeper);
    const keeper = this.keeperOf(registration, view);
    const known = byKeeper.get(keeper);
    if (known?.includes(view)) return false;
    if (known) known.push(view);
    else byKeeper.set(keeper, [view]);
    return true;
  }

  /** The same for the views that get one instance. */
  private keeperOf(registration: Registration, view: View): string {
    const span = spanOf(registration);
    return span === "app" ? "" : span === "container" ? levelOf(view.container) : `${this.numbers.get(view)}`;
  }
}

/** What each of several children keeps for itself lasts as long as that child. */
export function spanOf({ recipe, isPerChild }: Registration): Span {
  return isPerChild && recipe.span === "app" ? "container" : recipe.span;
}
