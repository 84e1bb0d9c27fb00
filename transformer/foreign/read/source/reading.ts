// What the readers share while they read one app.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { camelCase } from "../code.js";
import type { Declared, Note, OldNeed, OldProvider, OldSource, OldType, Place } from "../old-graph.js";
import { type Codebase, isSource, placeOf } from "./codebase.js";
import { References } from "./references.js";
import type { Settings } from "./settings.js";
import type { Token } from "./tokens.js";
import { Types } from "./types.js";
import { type Value, Values } from "./values.js";

/** What a need asks the old container for. */
export interface Ask {
  /** Unset if it cannot be read. */
  readonly token: Token | undefined;
  readonly many?: boolean | undefined;
  readonly optional?: boolean | undefined;
  /** A name or tag that narrows the token down. */
  readonly qualifier?: string | undefined;
  /** It gets what is registered under any name or tag. */
  readonly ignoresQualifiers?: boolean | undefined;
  /** The call that fetches it. */
  readonly call?: TS.Node;
  /** What the token had when it was asked for, if that was during the set-up. */
  readonly asOf?: readonly OldProvider[];
}

/** How code reaches one library's container. */
export interface Dialect {
  /** The packages that declare it. */
  readonly packages: RegExp;
  /** Set if the expression fetches something from it. */
  fetchOf(value: Value): Ask | undefined;
}

/**
 * What something that is not read could change. A token stands for the needs that ask for it, a provider for its own
 * needs and those that get it, and a function for the needs that it picks once all are linked.
 */
export type Subject = Token | OldProvider | OldNeed | ((need: OldNeed, consumer: OldProvider | undefined) => boolean);

export type Reach = "anything" | readonly Subject[];

export class Reading {
  readonly values: Values;
  readonly references: References;
  readonly types: Types;
  /** The needs that are still to be linked to their providers. */
  readonly asks = new Map<OldNeed, Ask>();
  /** The providers that only pass their one need on. */
  readonly aliases = new Set<OldProvider>();
  /** The providers whose token another has taken over. */
  readonly replaced = new Set<OldProvider>();
  /** The aliases that each need was led through. */
  readonly passed = new Map<OldNeed, OldProvider[]>();
  /** Set if the reading is to take note of what conditions test, or to assume values for that. */
  settings: Settings | undefined;
  private readonly noted = new Map<string, Note>();
  private readonly unknown = new Map<string, Note & { readonly reach: Reach }>();

  constructor(readonly codebase: Codebase) {
    this.values = new Values(codebase, ({ node, why }) => this.unread(node, why, "anything"));
    this.references = new References(codebase);
    this.types = new Types(codebase, this.references);
  }

  get notes(): Note[] {
    return [...this.noted.values()];
  }

  get unreadSoFar(): (Note & { readonly reach: Reach })[] {
    return [...this.unknown.values()];
  }

  /** Says that something is not read. `why` is a sentence. The same sentence at the same place is listed once. */
  unread(where: TS.Node | Place, why: string, reach: Reach): void {
    const note = { place: "file" in where ? where : placeOf(where), text: why };
    const key = JSON.stringify(note);
    const known = this.unknown.get(key)?.reach ?? [];
    this.unknown.set(key, {
      ...note,
      reach: known === "anything" || reach === "anything" ? "anything" : [...known, ...reach],
    });
  }

  /** Says that something was read, and that a spec cannot do it by itself. */
  note(where: TS.Node | Place, text: string): void {
    const note = { place: "file" in where ? where : placeOf(where), text };
    this.noted.set(JSON.stringify(note), note);
  }

  /** `wanted` is a question for the container, the provider itself, or unset for a need that stays empty. */
  need(name: string, node: TS.Node, wanted: Ask | OldProvider | undefined, rest: Partial<OldNeed> = {}): OldNeed {
    const ask = wanted && "token" in wanted ? wanted : undefined;
    const providers = wanted && "source" in wanted ? [wanted] : [];
    const need = {
      name,
      place: placeOf(node),
      type: undefined,
      many: !!ask?.many,
      optional: false,
      providers,
      ...rest,
    };
    if (ask) this.asks.set(need, ask);
    return need;
  }

  provider(label: string, node: TS.Node | Place, source: OldSource, rest: Partial<OldProvider> = {}): OldProvider {
    const place = "file" in node ? node : placeOf(node);
    return {
      label,
      name: camelCase(label),
      source,
      place,
      needs: [],
      lifetime: "singleton",
      type: undefined,
      when: [],
      ...rest,
    };
  }

  /** `reason` finishes the sentence "It is an input, because…". */
  input(label: string, node: TS.Node | Place, reason: string, type?: OldType): OldProvider {
    return this.provider(label, node, { kind: "input", reason }, { type });
  }

  alias(label: string, node: TS.Node, target: Ask | OldProvider): OldProvider {
    const name = camelCase(("token" in target ? target.token?.label : target.label) ?? "target");
    const source = { kind: "inline", body: [name], isAsync: false } as const;
    const needs = [this.need(name, node, target)];
    const alias = this.provider(label, node, source, { needs, lifetime: "transient" });
    this.aliases.add(alias);
    return alias;
  }

  /** The variable that a provider only passes on, if it does. */
  heldBy(provider: OldProvider): OldProvider | undefined {
    return this.aliases.has(provider) ? provider.needs[0]?.providers[0] : undefined;
  }

  /** Unset if it is not exported. */
  declared(declaration: TS.NamedDeclaration): Declared | undefined {
    const { codebase } = this;
    const symbol = declaration.name
      ? codebase.symbolOf(declaration.name)
      : codebase.checker.getTypeAtLocation(declaration).symbol;
    const code = symbol && this.references.ofSymbol(symbol, false);
    const name = ts.getNameOfDeclaration(declaration)?.getText() ?? "default";
    return code && { name, code, file: isSource(declaration) ? declaration.getSourceFile().fileName : undefined };
  }
}
