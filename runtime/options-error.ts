import { DIError } from "./errors.js";

/** One fault in a configuration. It never holds a value, which may be a secret. */
export interface OptionsProblem {
  /** The path of the key, such as `database.hosts[1]`. Absent when the fault is in a source as a whole. */
  readonly key?: string;
  /** Where the fault is, such as `config.json:4`. Absent when no source has the key. */
  readonly source?: string;
  /** The type that the key should have, such as `a number`. */
  readonly wanted?: string;
  /** What is wrong, and how to fix it. */
  readonly reason: string;
}

/** A configuration cannot be read, or does not fit the options that are bound from it. */
export class OptionsError extends DIError {
  override name = "OptionsError";
  readonly problems: readonly OptionsProblem[];

  constructor(problems: readonly OptionsProblem[]) {
    const count = problems.length === 1 ? "1 problem" : `${problems.length} problems`;
    super([`The configuration has ${count}:`, ...problems.map(describe)].join("\n  "));
    this.problems = problems;
  }
}

function describe({ key, source, wanted, reason }: OptionsProblem): string {
  const place = key && source ? `${key} (${source})` : key || source;
  return `${place ? `${place}: ` : ""}${wanted ? `wanted ${wanted}, but ` : ""}${reason}`;
}
