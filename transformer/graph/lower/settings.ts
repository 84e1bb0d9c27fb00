import { type Diagnostic, type Place, text } from "../../diagnostics/diagnostic.js";
import type { Allowance, Deadlines, Entry } from "../data/entries.js";
import type { Level } from "../data/nodes.js";

type Setting = Extract<Entry, { kind: "autowire" | "deadlines" | "onDemand" | "bare" | "exact" | "allow" }>;

/** The entries that speak of a whole container. */
export class Settings {
  autowire: Extract<Entry, { kind: "autowire" }> | undefined;
  deadlines: Deadlines | undefined;
  isOnDemand = false;
  isBare = false;
  /** The latest set of guesses that are errors, or 0. */
  exactSet = 0;
  readonly allowances = new Set<Allowance>();
  /** The settings of this layer. Those of an earlier one are replaced, not contradicted. */
  private readonly inLayer = new Set<Setting | undefined>();

  constructor(private readonly faults: Diagnostic[]) {}

  startLayer(): void {
    this.inLayer.clear();
  }

  add(entry: Setting, level: Level): void {
    switch (entry.kind) {
      case "autowire":
        this.check(entry, level, this.autowire?.lifetime === entry.lifetime ? undefined : this.autowire);
        this.autowire = entry;
        break;
      case "deadlines":
        this.check(entry, level, this.deadlines);
        this.deadlines = entry;
        break;
      case "onDemand":
        this.check(entry, level);
        this.isOnDemand = true;
        break;
      case "bare":
        this.check(entry, level);
        this.isBare = true;
        break;
      case "exact":
        this.exactSet = Math.max(this.exactSet, entry.set);
        break;
      case "allow":
        this.allowances.add(entry);
        break;
    }
    this.inLayer.add(entry);
  }

  /** `rival` is an earlier entry of the same kind that says something else. */
  private check({ kind, place }: Setting & { place: Place }, level: Level, rival?: Setting & { place: Place }): void {
    let container = level;
    while (container.parent) container = container.parent;
    if (level !== container) {
      const message = text`${kind}() applies to a whole container, not to a scope or an exposing group`;
      this.faults.push({ code: "DI007", place, message, fix: text`move it to ${container.scope.name}` });
    } else if (rival && this.inLayer.has(rival)) {
      const message = text`this ${kind}() contradicts the one at ${rival.place}`;
      this.faults.push({ code: "DI007", place, message, fix: text`remove one of them` });
    }
  }
}
