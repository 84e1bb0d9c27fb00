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
  /** Whether a class is auto-wired for it where no provider is listed. */
  readonly autowires: boolean;
  /** Whether it is the instance that a hook is called for. */
  readonly isHooked: boolean;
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
    const fits = (want: Want) => isOpen || want.isOpen || standsFor(want.type, type);
    return this.isWanted(type, isOpen ? type.family : type.key, fits, chosen);
  }

  /** The same, but what a hook is called for does not count. */
  isNeeded(type: TypeRef, isOpen: boolean, chosen: Chosen): boolean {
    const fits = (want: Want) => !want.isHooked && (isOpen || want.isOpen || standsFor(want.type, type));
    return this.isWanted(type, `needs ${isOpen ? type.family : type.key}`, fits, chosen);
  }

  /** Whether a need for the type would get an auto-wired class, if no provider of it were listed. */
  autowires(type: TypeRef, chosen: Chosen): boolean {
    return this.isWanted(type, `autowires ${type.key}`, (want) => want.autowires && want.type.key === type.key, chosen);
  }

  private isWanted(type: TypeRef, question: string, fits: (want: Want) => boolean, chosen: Chosen): boolean {
    let answer = this.answers.get(question);
    if (!answer) {
      const direct = this.wants.get(type.family)?.filter(fits) ?? [];
      const askers = reachable(
        direct.map(({ asker }) => asker),
        (asker) => this.consumers.get(asker) ?? [],
      );
      this.answers.set(question, (answer = askers.has("roots") ? "roots" : [...askers].filter(isListing)));
    }
    return answer === "roots" || chosen.some(answer);
  }

  /** Notes the asker's needs, and returns the classes that would be auto-wired for them. */
  private note(asker: Asker, needs: readonly Need[]): Source[] {
    const isGeneric = isListing(asker) && asker.provider.source.open;
    const subject = isListing(asker) && asker.role === "hook" ? needs[0] : undefined;
    return needs.flatMap(wantedBy).flatMap((need) => {
      const { type, parts = [], anyArguments = false } = need;
      if (type.nameOnly) return [];
      const autowires = need !== subject && need.absent === undefined && need.role !== "element";
      const want = { asker, isOpen: isGeneric || anyArguments, autowires, isHooked: need === subject };
      for (const each of [type, ...parts]) append(this.wants, each.family, { ...want, type: each });
      const isListed = this.served.has(type.key) || this.served.has(type.family);
      const isFollowed = !isListed && autowires && type.depth <= deepestFollowed;
      const made = isFollowed && need.maker ? this.catalog.makerFor(need.maker, type) : undefined;
      const classes = isFollowed ? [...this.catalog.classesFor(type), ...(made ? [made] : [])] : [];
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
