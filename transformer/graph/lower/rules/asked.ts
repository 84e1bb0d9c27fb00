import type { Catalog } from "../../data/catalog.js";
import type { Listing } from "../../data/listings.js";
import { type Need, wantedBy } from "../../data/needs.js";
import { patternOf, servedTypes, standsFor } from "../../data/serving.js";
import type { Source } from "../../data/sources.js";
import { append, reachable } from "../../data/traversal.js";
import type { TypeRef } from "../../data/types.js";
import type { Chosen } from "./rule.js";

/** Generics that are nested deeper are not followed, since such a family may have no end. */
const deepestFollowed = 4;

type Asker = "roots" | Listing | Source;

interface Want {
  readonly asker: Asker;
  readonly type: TypeRef;
  /** Whether it may turn out to be any instantiation of its type. */
  readonly isOpen: boolean;
}

/** The types that a root, a hook, a listed provider or a class that is auto-wired for one of those asks for. */
export class AskedTypes {
  private readonly wants = new Map<string, Want[]>();
  /** For each auto-wired class, what asks for it. */
  private readonly consumers = new Map<Asker, Asker[]>();
  private readonly answers = new Map<string, Listing[] | "roots">();
  private readonly served: ReadonlySet<string>;

  constructor(
    roots: readonly Need[],
    listings: readonly Listing[],
    private readonly catalog: Catalog,
  ) {
    this.served = new Set(listings.filter(({ role }) => role === "provider").flatMap(servedKeys));
    reachable<Asker>(["roots", ...listings], (asker) => this.note(asker, asker === "roots" ? roots : needsOf(asker)));
  }

  /** With `isOpen`, any instantiation of the type counts. */
  has(type: TypeRef, isOpen: boolean, chosen: Chosen): boolean {
    const key = isOpen ? type.family : type.key;
    const askers = this.answers.get(key) ?? this.askersOf(type, isOpen);
    this.answers.set(key, askers);
    return askers === "roots" || chosen.some(askers);
  }

  private askersOf(type: TypeRef, isOpen: boolean): Listing[] | "roots" {
    const wants = this.wants.get(type.family)?.filter((want) => isOpen || want.isOpen || standsFor(want.type, type));
    const askers = reachable(wants?.map(({ asker }) => asker) ?? [], (asker) => this.consumers.get(asker) ?? []);
    return askers.has("roots") ? "roots" : [...askers].filter(isListing);
  }

  /** Notes the asker's needs, and returns the classes that would be auto-wired for them. */
  private note(asker: Asker, needs: readonly Need[]): Source[] {
    const isGeneric = isListing(asker) && asker.provider.source.open;
    return needs.flatMap(wantedBy).flatMap(({ type, parts = [], anyArguments = false, absent }) => {
      if (type.nameOnly) return [];
      for (const each of [type, ...parts])
        append(this.wants, each.family, { asker, type: each, isOpen: isGeneric || anyArguments });
      const isListed = this.served.has(type.key) || this.served.has(type.family);
      const classes = isListed || absent || type.depth > deepestFollowed ? [] : this.catalog.classesFor(type);
      for (const source of classes) append(this.consumers, source, asker);
      return classes;
    });
  }
}

function isListing(asker: Asker): asker is Listing {
  return asker !== "roots" && "provider" in asker;
}

function needsOf(asker: Listing | Source): readonly Need[] {
  if (!isListing(asker)) return asker.needs;
  const used = [...asker.provider.bindings.values()].flatMap((binding) => (binding.kind === "use" ? binding.need : []));
  return [...patternOf(asker.provider).needs, ...used];
}

function servedKeys({ provider }: Listing): string[] {
  return servedTypes(provider).map(({ key, family }) => (provider.source.open ? family : key));
}
