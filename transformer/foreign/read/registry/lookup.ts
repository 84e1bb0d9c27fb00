// What a container answers to a question: that depends on which one is asked, when, and under which conditions.
import type * as TS from "typescript";
import { familyOf, type OldContainer, rootOf } from "../source/containers.js";
import type { Token } from "../source/tokens.js";
import { always, maxPaths, type Path, within, without } from "./paths.js";
import type { Change, Moment, Question, Recipe, Registration } from "./registration.js";

/** Where the libraries differ. */
export interface Rules {
  /** Whether a token's last registration wins. Otherwise several are an error. */
  readonly lastWins: boolean;
  /** Whether a list may be empty without being optional. */
  readonly allowsEmptyLists?: boolean;
  /** Whether an optional need fails all the same if its token is an alias of nothing. */
  readonly refusesDeadEnds?: boolean;
  /** Whether the container builds the built-in that the compiler has recorded in the place of a lost token. */
  buildsBuiltIns?(container: OldContainer | undefined): boolean;
  /** Whether a child starts with copies of all that a token has, if any of that is kept for each container. */
  readonly copiesIntoChildren?: boolean;
  /** What the container builds for a class that is not registered. The same recipe stands for the same registration. */
  unregistered?(declaration: TS.ClassDeclaration, container: OldContainer | undefined): Recipe | undefined;
}

/** Who asks, and when. With no `container` it may be any of the family, and with no `moment` the set-up is over. */
export interface View {
  readonly container: OldContainer | undefined;
  readonly moment: Moment | undefined;
}

export interface Found {
  readonly registration: Registration;
  /** Where it is the answer, or a part of it. */
  readonly paths: readonly Path[];
}

export interface Answer {
  readonly found: readonly Found[];
  /** Where there is nothing, and where there are several for a need of one. */
  readonly lacking: readonly Path[];
  readonly clashes: readonly Path[];
  /** Those of `lacking` where an alias leads to nothing. */
  readonly deadEnds?: readonly Path[];
  /** Those that clash. An alias among them stands for itself. */
  readonly rivals: readonly Found[];
  /** A sentence that says why the answer may be another. */
  readonly doubt?: string | undefined;
  /** The tokens that the question was handed on to. */
  readonly via: readonly Token[];
}

interface Log {
  readonly rules: Rules;
  readonly changesByToken: ReadonlyMap<string, readonly Change[]>;
}

export class Lookup {
  private readonly implied = new Map<Recipe, Registration>();

  /** `root` is the container at the top of the family that is read. A change to an unknown container counts as its. */
  constructor(
    private readonly log: Log,
    readonly root: OldContainer | undefined,
  ) {}

  /** Whether it is of the family that is read. */
  includes(container: OldContainer | undefined): boolean {
    const top = container && rootOf(container).key;
    return !this.root || top === undefined || top === "unknown" || top === this.root.key;
  }

  /** The one registration that stands for a class which is built without any. */
  impliedFor(token: Token, container: OldContainer | undefined): Registration | undefined {
    const recipe = token.class && this.log.rules.unregistered?.(token.class, container ?? this.root);
    if (recipe && !this.implied.has(recipe)) this.implied.set(recipe, { token, recipe, node: token.class, when: [] });
    return recipe && this.implied.get(recipe);
  }

  /** Where the container has something for the question, with all that has been registered so far. */
  presenceOf(question: Question, container: OldContainer | undefined, asksAncestors: boolean): Path[] | undefined {
    const top = container && rootOf(container);
    const changes = question.token && new Lookup(this.log, top).changesOf(question.token);
    if (!changes || (!container && changes.some((each) => each.container?.parent))) return undefined;
    if (container?.parent && this.isCopied(changes)) return undefined;
    const levels = levelsOf(container).slice(0, asksAncestors ? undefined : 1);
    const present = levels.flatMap((level) => presentIn(changes, level));
    if (present.some(({ registration }) => registration.constraint?.kind === "unknown")) return undefined;
    return present.filter(({ registration }) => accepts(registration, question)).flatMap(({ paths }) => paths);
  }

  /** Whether it is still there, on some side, once the set-up is over. */
  isInForce(registration: Registration): boolean {
    const changes = this.changesOf(registration.token).filter((each, _, all) => !isUncalledRival(each, all));
    const present = presentIn(changes, levelOf(registration.container));
    return present.some((each) => each.registration === registration);
  }

  answer(question: Question, view: View, via: readonly Token[] = []): Answer {
    const { token, only, many, optional } = question;
    const none = { lacking: [], clashes: [], rivals: [], via: [] };
    if (only) return { ...none, found: [{ registration: only, paths: always }] };
    if (!token) return { ...none, found: [] };
    const all = this.changesOf(token);
    const changes = all.filter(({ moment }) => !isLater(moment, view.moment));
    const direct = this.among(changes, question, view.container);
    if (direct.found.length === 0 && changes.length < all.length && !optional && !many) {
      const late = this.answer(question, { ...view, moment: undefined }, via);
      return late.found.length > 0
        ? { ...late, doubt: `${token.label} seems to be fetched before it is registered.` }
        : late;
    }
    const parts = direct.found.map((each): Answer => {
      const { redirect } = each.registration.recipe;
      if (!redirect || via.some(({ key }) => key === redirect.key)) return { ...none, found: [each] };
      const inner = this.answer({ ...question, token: redirect }, view, [...via, redirect]);
      const found = inner.found.map((target) => ({ ...target, paths: within(each.paths, target.paths) }));
      return {
        found: found.filter(({ paths }) => paths.length > 0),
        lacking: within(each.paths, inner.lacking),
        clashes: within(each.paths, inner.clashes),
        rivals: inner.rivals,
        doubt: inner.doubt,
        via: [redirect, ...inner.via],
      };
    });
    return {
      found: parts.flatMap(({ found }) => found),
      lacking: [direct, ...parts].flatMap(({ lacking }) => lacking),
      clashes: [direct, ...parts].flatMap(({ clashes }) => clashes),
      rivals: [direct, ...parts].find(({ rivals }) => rivals.length > 0)?.rivals ?? [],
      deadEnds: parts.flatMap(({ lacking }) => lacking),
      doubt: [direct, ...parts].find(({ doubt }) => doubt !== undefined)?.doubt,
      via: parts.flatMap((part) => part.via),
    };
  }

  /** Whether it may be registered under another key, as the value of one of the two is not known. */
  private mayBeAnother(token: Token): boolean {
    const registered = [...this.log.changesByToken.values()].map(([first]) => first!.token);
    return (
      !token.class &&
      registered.some((other) => other.key !== token.key && !other.class && (token.isOpaque ?? other.isOpaque))
    );
  }

  private isCopied(changes: readonly Change[]): boolean {
    return !!this.log.rules.copiesIntoChildren && changes.some(({ added }) => added?.recipe.span === "container");
  }

  private changesOf({ key }: Token): Change[] {
    return (this.log.changesByToken.get(key) ?? []).filter(({ container }) => this.includes(container));
  }

  private among(all: readonly Change[], question: Question, container: OldContainer | undefined): Answer {
    const { many, isChained } = question;
    const token = question.token!;
    const changes = all.filter((each) => (many && each.added) || !isUncalledRival(each, all));
    const holders = [...new Set(changes.map((each) => levelOf(each.container)))];
    const levels = container ? levelsOf(container) : holders.toSorted((one, other) => other.length - one.length);
    let open: readonly Path[] = always;
    let found: Found[] = [];
    for (const level of levels) {
      const present = presentIn(changes, level);
      const here = present.map((each) => ({ ...each, paths: within(each.paths, open) }));
      found.push(...here.filter(({ registration, paths }) => paths.length > 0 && accepts(registration, question)));
      if (!isChained)
        open = without(
          open,
          present.flatMap(({ paths }) => paths),
        );
    }
    const unanswered = without(
      always,
      found.flatMap(({ paths }) => paths),
    );
    const implied = unanswered.length > 0 ? this.impliedFor(token, container) : undefined;
    if (implied) found.push({ registration: implied, paths: unanswered });

    const later = (index: number) => found.slice(index + 1).flatMap(({ paths }) => paths);
    const { lastWins } = this.log.rules;
    const clashes = many || lastWins ? [] : found.flatMap(({ paths }, index) => within(paths, later(index)));
    if (!many && lastWins)
      found = found
        .map((each, index) => ({ ...each, paths: without(each.paths, later(index)) }))
        .filter(({ paths }) => paths.length > 0);

    const [unknown] = found.flatMap(({ registration: { constraint } }) =>
      constraint?.kind === "unknown" ? constraint.why : [],
    );
    const isOpen = unanswered.length > 0 && !implied && found.length === 0 && this.mayBeAnother(token);
    const rivals = new Set(changes.map(({ added }) => added));
    const isAddedToCopies = many && container?.parent && holders.length > 1 && this.isCopied(changes);
    const doubt = isAddedToCopies
      ? `The list of ${token.label} in a child container may start with its parent's.`
      : !container && holders.length > 1 && rivals.size > 1
        ? `What ${token.label} is depends on the container that is asked, which cannot be told.`
        : [unanswered, ...found.map(({ paths }) => paths)].some(({ length }) => length >= maxPaths)
          ? `What ${token.label} is depends on too many conditions.`
          : isOpen
            ? `${token.label} may be equal to a token whose value cannot be read.`
            : unknown;
    return {
      found,
      lacking: implied ? [] : unanswered,
      clashes,
      rivals: clashes.length > 0 ? found : [],
      doubt,
      via: [],
    };
  }
}

/** The container at the top is the empty level. A child's is longer than its parent's. */
export function levelOf(container: OldContainer | undefined): string {
  return container?.parent ? container.key : "";
}

function levelsOf(container: OldContainer | undefined): string[] {
  return container ? familyOf(container).map(levelOf) : [""];
}

/** Whether it stands in a function that nothing calls, while code that does run registers the token too. */
export function isUncalledRival(change: Change, all: readonly Change[]): boolean {
  const { moment, container } = change;
  const isRival = (other: Change) =>
    !other.moment.thread && levelOf(other.container) === levelOf(container) && mayCompete(change, other);
  return !!moment.thread && all.some(isRival);
}

/** Bindings with different names or tags answer different questions. */
export function mayCompete(one: Change, other: Change): boolean {
  const [ours, theirs] = [one.added?.constraint, other.added?.constraint];
  return ours?.kind !== "mark" || theirs?.kind !== "mark" || ours.mark === theirs.mark;
}

function isLater(change: Moment, asked: Moment | undefined): boolean {
  return !!asked?.isInOrder && change.index >= asked.index && change.thread === asked.thread;
}

/** What one container has once these changes are made. */
function presentIn(changes: readonly Change[], level: string): Found[] {
  let present: Found[] = [];
  for (const { added, when } of changes.filter(({ container }) => levelOf(container) === level)) {
    if (added) present.push({ registration: added, paths: [when] });
    else present = present.map((each) => ({ ...each, paths: without(each.paths, [when]) }));
  }
  return present.filter(({ paths }) => paths.length > 0);
}

function accepts({ constraint }: Registration, { marks = [], ignoresQualifiers }: Question): boolean {
  if (!constraint || ignoresQualifiers || constraint.kind === "unknown") return true;
  return constraint.kind === "unmarked" ? marks.length === 0 : marks.includes(constraint.mark);
}
