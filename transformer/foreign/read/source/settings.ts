// What the app's conditions test. A reading may assume a value for some of these, and then has only one side of each.

/** Something that a condition tests, such as `process.env.MODE`. */
export interface Setting {
  readonly key: string;
  readonly label: string;
  /** The strings that it is compared with. None of them is empty. */
  readonly texts: Set<string>;
}

export type Assumption =
  | { readonly kind: "falsy" }
  | { readonly kind: "text"; readonly text: string }
  /** Any other truthy value. */
  | { readonly kind: "other"; readonly than: ReadonlySet<string> };

/** Together these cover every value that it may have. */
export function assumptionsFor({ texts }: Setting): Assumption[] {
  const named = [...texts].map((text) => ({ kind: "text", text }) as const);
  return [{ kind: "falsy" }, ...named, { kind: "other", than: texts }];
}

export class Settings {
  /** Those that were tested, and of which nothing is assumed. */
  readonly open = new Map<string, Setting>();

  constructor(readonly assumed: ReadonlyMap<string, Assumption> = new Map()) {}

  /** Whether it is one of `texts` or, with none, truthy. Unset unless an assumption says. */
  answer(key: string, label: string, texts: readonly string[]): boolean | undefined {
    const assumption = this.assumed.get(key);
    switch (assumption?.kind) {
      case "falsy":
        return false;
      case "text":
        return texts.length === 0 || texts.includes(assumption.text);
      case "other":
        return texts.length === 0 || (texts.every((text) => assumption.than.has(text)) ? false : undefined);
      case undefined: {
        const known = this.open.get(key)?.texts ?? [];
        this.open.set(key, { key, label, texts: new Set([...known, ...texts]) });
        return undefined;
      }
    }
  }
}
