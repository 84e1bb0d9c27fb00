import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { ContainerSpec, GroupEntry, HookEntry, ScopeEntry } from "../data/entries.js";
import type { Listing } from "../data/listings.js";
import type { Need } from "../data/needs.js";
import type { Level, Scope } from "../data/nodes.js";
import { Settings } from "./settings.js";

/** What a spec has on every side alike: its owners, levels and settings, and the functions of its `when`s and hooks. */
export class Outline {
  /** A level comes after the one around it. */
  readonly levels: Level[] = [];
  readonly container: Level;
  readonly faults: Diagnostic[] = [];
  readonly settings = new Settings(this.faults);
  /** What guards refer to: the function of each `when`, for each scope that has it. */
  readonly conditions: Listing[] = [];
  readonly hooks = new Set<HookEntry>();
  private readonly byScope = new Map<Scope, Level>();

  constructor(spec: ContainerSpec) {
    this.container = this.addScope(spec, undefined);
  }

  /** The container first, and a parent before its scopes. */
  get scopes(): Scope[] {
    return [...this.byScope.keys()];
  }

  levelOf(scope: Scope): Level {
    return this.byScope.get(scope) ?? this.container;
  }

  addGroup(group: GroupEntry, around: Level): Level {
    return this.addLevel(around.scope, around, group);
  }

  addScope({ name, place, roots }: ContainerSpec | ScopeEntry, around: Level | undefined): Level {
    const parent = around?.scope;
    const unmatched = { inputs: [], supplies: [], eager: [], resolvable: [], edges: [] };
    const scope: Scope = { id: this.byScope.size, name, place, parent, children: [], roots, ...unmatched };
    parent?.children.push(scope);
    const level = this.addLevel(scope, around, undefined);
    this.byScope.set(scope, level);
    return level;
  }

  /** A root takes the place of an earlier one of its name. */
  addRoots(scope: Scope, roots: readonly Need[]): void {
    scope.roots = [...new Map([...scope.roots, ...roots].map((root) => [root.name, root])).values()];
  }

  private addLevel(scope: Scope, parent: Level | undefined, group: GroupEntry | undefined): Level {
    const level = { id: this.levels.length, scope, parent, group };
    this.levels.push(level);
    return level;
  }
}
