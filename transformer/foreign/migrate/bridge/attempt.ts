// Works out what moves. Each round may learn that something has to stay, and then starts again.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Code } from "../../read/code.js";
import type { OldProvider } from "../../read/old-graph.js";
import type { Registration } from "../../read/registry/registration.js";
import { lineageOf } from "../../read/source/classes.js";
import { descendants } from "../../read/source/syntax.js";
import type { Token } from "../../read/source/tokens.js";
import { type Connection, connectionsFor } from "./connections.js";
import { Demand } from "./demand.js";
import { Division, type Lessons } from "./division.js";
import type { Facts } from "./facts.js";
import { type Moved, movedGraph } from "./graph.js";
import { obstaclesIn } from "./library.js";
import { importsOf } from "./movable.js";
import { Removals } from "./removals.js";
import type { Obstacle } from "./survey.js";

export interface Attempt {
  readonly division: Division;
  readonly removals: Removals;
  readonly connections: readonly Connection[];
  readonly served: readonly Token[];
  readonly moved: Moved;
}

export class Attempts {
  readonly lessons: Lessons = { keepsLibrary: false, kept: new Map(), unbuildable: new Map() };
  /** Why the library stays, if it does. */
  obstacles: readonly Obstacle[] = [];
  private readonly read = new Map<string, Token>();
  /** The classes that the spec has been seen to build, and those that the library may have to. */
  private readonly built = new Set<TS.Node>();
  private readonly asked = new Set<TS.Node>();
  private keepsAllDecorators: boolean;

  /** `bridge` is the type of the spec's input. */
  constructor(
    private readonly facts: Facts,
    private readonly bridge: Code,
  ) {
    const { survey, family } = facts;
    const hasOthers = family.registry.changes.some(({ container }) => !family.lookup.includes(container));
    this.keepsAllDecorators = facts.isAllOpen || hasOthers || facts.creations.some(({ node }) => survey.isInTest(node));
  }

  keepLibrary(obstacles: readonly Obstacle[]): void {
    if (this.lessons.keepsLibrary || obstacles.length === 0) return;
    this.lessons.keepsLibrary = true;
    this.obstacles = obstacles;
  }

  /** Has a provider stay as it is. False if that changes nothing. */
  leave({ origins }: Moved, provider: OldProvider, why: string): boolean {
    const { kept, unbuildable } = this.lessons;
    const before = kept.size + unbuildable.size;
    const origin = origins.get(provider);
    const recipe = origin && "recipe" in origin ? origin.recipe : origin;
    if (origin && "moment" in origin && origin.moment && !kept.has(origin)) kept.set(origin, why);
    else if (recipe?.class) unbuildable.set(recipe.class, why);
    return kept.size + unbuildable.size > before;
  }

  next(): Attempt {
    for (;;) {
      const before = this.knowledge();
      const attempt = this.once();
      if (this.knowledge() === before) return attempt;
    }
  }

  private knowledge(): string {
    const { lessons, read, built, asked } = this;
    const sizes = [lessons.kept, lessons.unbuildable, read, ...(lessons.keepsLibrary ? [built, asked] : [])].map(
      ({ size }) => size,
    );
    return [lessons.keepsLibrary, this.keepsAllDecorators, ...sizes].join();
  }

  private once(): Attempt {
    const { facts, lessons } = this;
    const { survey, reading } = facts;
    const division = new Division(facts, lessons);
    const moving = facts.registrations.filter((each) => division.moves(each));
    const connections = connectionsFor(facts, moving, this.removalsFor(division, moving, []));
    const removals = this.removalsFor(division, moving, connections);
    const demand = new Demand(facts, division, removals);
    const wanted = demand.served(this.read.values());
    for (const token of wanted.filter((each) => !facts.tokens.of(each)))
      for (const each of facts.registrationsOf(token).filter(({ moment }) => moment))
        lessons.kept.set(each, "its token is not exported");
    const served = wanted.filter((each) => facts.tokens.of(each));
    const disposes =
      !lessons.keepsLibrary && survey.uses.some(({ name, node }) => name === "dispose" && !removals.has(node));
    const moved = movedGraph(facts, division, { served, built: demand.built(), bridge: this.bridge, disposes });

    for (const token of moved.read) this.read.set(token.key, token);
    for (const { consumer, token } of moved.unreachable)
      this.leave(moved, consumer, `the spec has no way to ask for ${token.label}`);
    const classes = moved.graph.providers.flatMap((each) => {
      const origin = moved.origins.get(each);
      return (origin && "recipe" in origin ? origin.recipe : origin)?.class ?? [];
    });
    for (const each of classes.flatMap((own) => lineageOf(reading, own))) this.built.add(each);
    const marked = facts.family.entries.flatMap(({ question }) => question.token?.class ?? []);
    const others = reading.codebase.classes.filter((each) => !this.built.has(each) || lessons.unbuildable.has(each));
    if (lessons.keepsLibrary)
      for (const each of [...demand.registered.keys(), ...marked, ...others].flatMap((own) => lineageOf(reading, own)))
        this.asked.add(each);
    this.keepsAllDecorators ||= demand.registersUnknownClass;
    this.keepLibrary([...obstaclesIn(facts, removals), ...demand.obstacles]);
    return { division, removals, connections, served, moved };
  }

  private removalsFor(
    division: Division,
    moving: readonly Registration[],
    connections: readonly Connection[],
  ): Removals {
    const { facts } = this;
    const { survey, sites } = facts;
    const imported = moving.flatMap((each) => importsOf(division.providerOf(each))).map(({ hint }) => hint);
    const containers = connections.flatMap((each) =>
      "container" in each && each.container ? descendants(each.container, ts.isIdentifier) : [],
    );
    const removals = new Removals(
      survey,
      new Set([...imported, ...containers.flatMap((each) => survey.codebase.declarationOf(each) ?? [])]),
    );
    for (const site of moving.flatMap((each) => sites.of(each))) if (!ts.isDecorator(site)) removals.add(site);
    const staying = new Set(
      facts.registrations
        .filter((each) => !division.moves(each))
        .map(({ node }) => ts.findAncestor(node, ts.isDecorator)),
    );
    for (const decorator of survey.decorators) {
      const owner = ts.findAncestor(decorator, ts.isClassLike)!;
      const isNeeded =
        this.lessons.keepsLibrary && (this.keepsAllDecorators || !this.built.has(owner) || this.asked.has(owner));
      // Nothing has read what a test's own classes register.
      const registers =
        survey.isInTest(decorator) &&
        /^@(\w+\.)?(singleton|scoped|registry|autoInjectable)\b/.test(decorator.getText());
      const builds = /^@(\w+\.)?autoInjectable\b/.test(decorator.getText());
      if (!isNeeded && !registers && !builds && !staying.has(decorator)) removals.add(decorator);
    }
    removals.sweep();
    return removals;
  }
}
