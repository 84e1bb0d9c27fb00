// Walks the old graph and the spec's side by side, from the roots, and pairs their providers by the needs that lead to them.
import { posix } from "node:path";
import type * as TS from "typescript";
import type { GraphNeed, GraphProvider, WiringGraph } from "../../../../runtime/graph.js";
import { plainText } from "../../read/code.js";
import {
  conditionsOf,
  needsOf,
  type Note,
  type OldGraph,
  type OldNeed,
  type OldProvider,
  type Unread,
} from "../../read/old-graph.js";
import { excerpt } from "../../read/source/codebase.js";
import { argumentOf } from "./arguments.js";
import { Counterparts } from "./counterparts.js";
import { changeOfSharing, hasIdentity, isLiteral } from "./sharing.js";
import type { Written } from "./written.js";

export interface Difference extends Note {
  readonly need?: OldNeed;
  readonly provider?: OldProvider;
}

export interface Comparison {
  /** The needs that have a counterpart in the spec. */
  readonly compared: ReadonlySet<OldNeed>;
  /** Code of the spec that the comparison cannot follow. */
  readonly unread: readonly Unread[];
  readonly differences: readonly Difference[];
  /** The old provider that each of the spec's stands for. */
  readonly origins: ReadonlyMap<number, OldProvider>;
}

export function compare(old: OldGraph, graph: WiringGraph, written: Written, root: string): Comparison {
  return new Comparer(old, graph, written, root).compare();
}

class Comparer {
  private readonly pairs = new Map<OldProvider, Set<GraphProvider>>();
  private readonly origins = new Map<number, OldProvider>();
  private readonly queue: [OldProvider, GraphProvider][] = [];
  private readonly differences: Difference[] = [];
  private readonly unread: Unread[] = [];
  /** The values that the spec writes where they are passed, with no entry. */
  private readonly inPlace = new Set<OldProvider>();
  private readonly compared = new Set<OldNeed>();
  private readonly counterparts: Counterparts;

  constructor(
    private readonly old: OldGraph,
    private readonly graph: WiringGraph,
    private readonly written: Written,
    private readonly root: string,
  ) {
    this.counterparts = new Counterparts(old, graph, written, root);
  }

  compare(): Comparison {
    const { old, graph } = this;
    const roots = graph.scopes.flatMap((scope) => scope.roots);
    for (const root of old.roots) this.compareRoot(root, roots);
    this.drain();
    const rooted = new Set(roots.flatMap(({ providers }) => providers));
    const needed = new Set(needsOf(old).flatMap(({ providers }) => providers));
    for (const provider of [...old.providers.filter((each) => !needed.has(each)), ...old.providers]) {
      const found = this.pairs.has(provider) ? undefined : this.unclaimed(provider);
      if (found) this.pair(provider, found);
      this.drain();
    }
    const conditions = conditionsOf(old);
    for (const provider of old.providers) if (!conditions.has(provider)) this.compareInstances(provider, rooted);

    const { compared, unread, origins, differences } = this;
    return { compared, unread, differences, origins };
  }

  private compareRoot(root: OldNeed, roots: readonly GraphNeed[]): void {
    this.compared.add(root);
    if (root.providers.length === 0) return;
    const fitting = roots.filter((each) => this.counterparts.partners(root, each));
    const isUnclaimed = ({ providers }: GraphNeed) =>
      providers.every((id) => root.providers.includes(this.origins.get(id) ?? root.providers[0]!));
    const isNamedAlike = ({ providers: [id = -1] }: GraphNeed) =>
      this.graph.providers[id]?.named === this.counterparts.names.get(root.providers[0]!);
    const likeness = (each: GraphNeed) =>
      4 * Number(isNamedAlike(each)) + 2 * Number(each.name === root.name) + Number(isUnclaimed(each));
    const [found = roots.find(({ name }) => name === root.name)] = fitting.sort((a, b) => likeness(b) - likeness(a));
    if (found) this.compareNeed(`The root ${root.name}`, root, found);
    // One that is fetched by its class needs no root with a name. `compareInstances` sees to it that `resolve` finds it.
    else if (root.many || !root.providers.every(({ resolvable }) => resolvable))
      this.differences.push({
        place: root.place,
        need: root,
        text: `${labels(root.providers)} is fetched here, and is no root of the spec.`,
      });
  }

  private pair(old: OldProvider, fresh: GraphProvider): void {
    const known = this.pairs.get(old) ?? new Set();
    if (known.has(fresh)) return;
    this.pairs.set(old, known.add(fresh));
    if (!this.origins.has(fresh.id)) this.origins.set(fresh.id, old);
    this.queue.push([old, fresh]);
  }

  private drain(): void {
    for (let next; (next = this.queue.pop());) {
      const [old, fresh] = next;
      const built = old.source.kind === "class" && this.written.construction(fresh, old.source);
      if (built) this.compareArguments(old, fresh, built);
      else this.compareNeeds(old, fresh);
      const tests = fresh.when?.map(({ condition }) => this.graph.providers[condition]!) ?? [];
      for (const { condition } of old.when) {
        const test = tests.find((each) => this.counterparts.isSame(condition, each));
        if (test) this.pair(condition, test);
      }
    }
  }

  private compareNeeds(old: OldProvider, fresh: GraphProvider): void {
    const { source } = old;
    const isMoved = source.kind === "inline" && !this.written.isInline(fresh) && fresh.kind === "function";
    if (isMoved && !this.written.hasBody(fresh, source.body))
      this.doubt(old, fresh, `${fresh.name} stands for ${old.label}, and has other code.`);
    const isAlike = source.kind === "inline" && old.needs.length === fresh.needs.length;
    const bare = (name: string) => name.replace(/^.*\./, "");
    for (const [index, need] of old.needs.entries()) {
      const found =
        fresh.needs.find(({ name }) => bare(name) === bare(need.name)) ?? (isAlike ? fresh.needs[index] : undefined);
      this.compareNeed(`${old.label}(${need.name})`, need, found);
    }
  }

  /** A function that builds the class may call its parameters what it likes. What counts is where each one goes. */
  private compareArguments(old: OldProvider, fresh: GraphProvider, built: TS.NewExpression): void {
    if (!this.written.onlyGives(fresh, built))
      this.doubt(old, fresh, `The function that stands for ${old.label} does more than build it.`);
    for (const [index, need] of old.needs.entries()) {
      const what = `${old.label}(${need.name})`;
      const argument = argumentOf(built, need, index);
      const parameter = argument && this.written.parameterIn(fresh, argument);
      const [given, other] = need.providers;
      if (!argument || parameter !== undefined) {
        const found = fresh.needs.find(({ name }) => name === parameter);
        this.compareNeed(what, need, found);
        continue;
      }
      this.compared.add(need);
      if (given?.source.kind === "value" && !other && this.written.isAlike(argument, given.source.code)) {
        if (!hasIdentity(given)) this.inPlace.add(given);
      } else if (isLiteral(argument.getText()) && given?.source.kind !== "input") {
        const text = `${what} gets ${excerpt(argument)}, and got ${labels(need.providers) || "nothing"}.`;
        this.differences.push({ place: need.place, need, text });
      } else {
        for (const each of need.providers) if (each.source.kind === "input") this.inPlace.add(each);
        this.doubt(need, fresh, `${what} gets ${excerpt(argument)}, which is not followed.`);
      }
    }
  }

  private doubt(subject: OldProvider | OldNeed, { file, line = 1, column = 1 }: GraphProvider, text: string): void {
    const needs =
      "source" in subject
        ? [...needsOf(this.old).filter(({ providers }) => providers.includes(subject)), ...subject.needs]
        : [subject];
    const place = { file: posix.resolve(this.root, file), line, column };
    this.unread.push({ place, text, changesAnything: false, tokens: [], needs });
  }

  private compareNeed(what: string, need: OldNeed, fresh: GraphNeed | undefined): void {
    this.compared.add(need);
    const partners = this.counterparts.partners(need, fresh);
    if (partners) return partners.forEach((partner, index) => this.pair(need.providers[index]!, partner));
    const given = this.counterparts.given(need, fresh).map(describe).join(", ") || "nothing";
    const instead = `${need.many ? "[" : ""}${labels(need.providers) || "nothing"}${need.many ? "]" : ""}`;
    const isRewritten = !need.many && given.startsWith("<inline") && need.providers[0]?.source.kind === "inline";
    const hint = isRewritten ? " Compare the code of the two, and their conditions." : "";
    const text =
      fresh?.rule === "missing" && fresh.providers.length > 0
        ? `${what} gets ${given} under some conditions, and nothing under others.`
        : `${what} gets ${need.many ? `[${given}]` : given}, and got ${instead}.${hint}`;
    this.differences.push({ place: need.place, need, text });
  }

  /** For a provider that no equal need leads to. Of several of one class, the one whose needs agree most. */
  private unclaimed(old: OldProvider): GraphProvider | undefined {
    const isFree = (each: GraphProvider) =>
      !this.origins.has(each.id) &&
      !each.hook &&
      !each.condition &&
      this.counterparts.isSame(old, each) &&
      this.counterparts.isOnSameSide(old, each);
    const name = this.counterparts.names.get(old);
    const candidates = this.graph.providers.filter(
      (each) => isFree(each) && (old.source.kind !== "input" || each.named === name),
    );
    const agrees = (fresh: GraphProvider) =>
      Number(fresh.named === name) +
      old.needs.filter(({ providers }, index) =>
        fresh.needs[index]?.providers.some((id) => providers.includes(this.origins.get(id)!)),
      ).length;
    return candidates.sort((one, other) => agrees(other) - agrees(one))[0];
  }

  private compareInstances(old: OldProvider, rooted: ReadonlySet<number>): void {
    const { label, place } = old;
    const differ = (text: string) => void this.differences.push({ place, provider: old, text });
    const partners = [...(this.pairs.get(old) ?? [])];
    if (partners.length === 0)
      return old.isPrivate || this.inPlace.has(old) ? undefined : differ(`${label} is no longer built.`);
    // A transient has a node for each owner that builds it, and `resolve` may lead to another than its consumers get.
    const isTwin = (one: GraphProvider) => (other: GraphProvider) =>
      one.lifetime === "transient" && one.file === other.file && one.line === other.line && one.name === other.name;
    const isFound = (each: GraphProvider) =>
      rooted.has(each.id) ||
      each.resolvable ||
      this.graph.providers.filter(isTwin(each)).some(({ resolvable }) => resolvable);
    if (old.resolvable && !partners.some(isFound))
      differ(`${label} is fetched by its class, and is no root of the spec.`);
    const change = changeOfSharing(old, partners, this.origins, this.root);
    if (change !== undefined) differ(change);
  }
}

function labels(providers: readonly OldProvider[]): string {
  return providers
    .map(({ label, source }) => (source.kind === "value" ? `${label} = ${short(plainText(source.code))}` : label))
    .join(", ");
}

function describe({ name, named, expression, kind }: GraphProvider): string {
  return expression === undefined
    ? `${name}${named === undefined || kind === "input" ? "" : ` "${named}"`}`
    : short(expression);
}

function short(text: string): string {
  return text.length > 40 || text.includes("\n") ? `${text.replace(/\s+/g, " ").slice(0, 39)}…` : text;
}
