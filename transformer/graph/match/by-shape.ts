import { isPartial, membersOf, type Need, type Shape } from "../data/needs.js";
import { isNode, type Supply } from "../data/nodes.js";
import { partsOf } from "../data/supplies.js";
import { fitsIfNullish } from "../data/serving.js";
import { autowirable } from "./by-autowiring.js";
import { namedCandidates } from "./by-name.js";
import { relatedCandidates } from "./by-related-type.js";
import { collectionOf } from "./collections.js";
import { deferralOf } from "./deferrals.js";
import { openerOf } from "./openers.js";
import { isListedAnywhere } from "./faults/out-of-reach.js";
import { mayBeEmpty } from "./provide.js";
import type { Search } from "./search.js";

/** Rule 4. What a factory makes is one provider's instance, so it has no shape. */
export function byShape(need: Need, search: Search): Supply | undefined {
  const { shape } = need;
  if (search.args) return undefined;
  switch (shape.kind) {
    case "plain":
      return undefined;
    case "class":
      return { kind: "literal", need, rule: "class", label: shape.label, code: shape.code };
    case "signal":
      return search.optional ? undefined : { kind: "signal", need };
    case "collection":
      return collectionOf(need, shape, search);
    case "thunk":
    case "promise":
    case "factory": {
      // The result of a maker is a service, whatever it looks like.
      if (need.maker !== undefined) return undefined;
      const deferral = deferralOf(need, search, search.match);
      return deferral && isUnprovidedService(deferral) ? undefined : deferral;
    }
    case "opener":
      return openerOf(need, shape, search);
    case "deps":
      return objectOf(need, shape.members, search);
    case "pick":
      return shape.members && !hasProvider(shape.whole, search)
        ? objectOf(need, shape.members, search)
        : search.match(shape.whole, search);
    case "member":
      return hasProvider(shape.whole, search)
        ? memberOf(need, shape, search)
        : byShape({ ...need, shape: shape.otherwise }, search);
  }
}

/**
 * `X["key"]` is that member of a listed `X`, even if its type has a provider too: `Config["primary"]` and
 * `Config["replica"]` would otherwise get the same instance.
 */
export function byWhole(need: Need, search: Search): Supply | undefined {
  const { shape } = need;
  if (shape.kind !== "member" || search.args) return undefined;
  return isListedWhole(shape.whole, search) ? memberOf(need, shape, search) : undefined;
}

/** `Readonly<X>` and its like take the provider of `X`, if that is one of them. */
export function byView(need: Need, search: Search): Supply | undefined {
  const { viewOf: whole, shape } = need;
  if (!whole) return undefined;
  // A destructured view of a class that nobody lists is a deps object.
  const isProvided = shape.kind === "deps" ? isListedWhole(whole, search) : hasProvider(whole, search);
  if (!isProvided || membersOf(need).some((member) => namedCandidates(member, search).length > 0)) return undefined;
  // In `(base: Options, overrides?: Partial<Options>)`, the second is not meant to repeat the first.
  if (need.absent !== undefined && isPartial(need) && search.siblings.some(({ type }) => type.key === whole.type.key))
    return undefined;
  const supply = search.match(whole, search);
  if (supply.kind !== "node") return need.absent === undefined ? supply : undefined;
  const { source } = supply.node;
  // In `Loader(defaults?: Partial<Settings>)`, the settings may be what the loader is there to make.
  const own = isNode(search.consumer) ? [search.consumer.source.type, ...search.consumer.source.inherits] : [];
  if (need.absent !== undefined && source.needs.some(({ type }) => own.some(({ key }) => key === type.key)))
    return undefined;
  return search.catalog.isAssignable(source.type, need.type) ? supply : undefined;
}

/** Out of reach too: that is an error to report, not a reason to take something else. */
function isListedWhole(whole: Need, search: Search): boolean {
  const around = wholeOf(whole);
  return (
    whole.named !== undefined ||
    isListedAnywhere(whole.type, search) ||
    relatedCandidates(whole, search).length > 0 ||
    (around !== undefined && isListedWhole(around, search))
  );
}

/** What the need is a member or a view of. */
function wholeOf({ shape, viewOf }: Need): Need | undefined {
  return shape.kind === "member" || shape.kind === "pick" ? shape.whole : viewOf;
}

export function objectOf(need: Need, members: readonly Need[], search: Search): Supply {
  const inside = { ...search, siblings: members, byTypeAlone: false };
  const isPartial = need.shape.kind === "deps" && need.shape.isPartial;
  return { kind: "object", need, isPartial, members: members.map((member) => search.match(member, inside)) };
}

function memberOf(need: Need, shape: Extract<Shape, { kind: "member" }>, search: Search): Supply {
  const { whole, key, type, isMethod, isIndexed } = shape;
  if (!fitsIfNullish(type, need.type))
    return mayBeEmpty(need, { label: `${whole.type.label}["${key}"]`, place: whole.place, type }, search);
  return {
    kind: "member",
    need,
    key,
    isMethod,
    isIndexed,
    inner: search.match(whole, { ...search, byTypeAlone: true }),
  };
}

function hasProvider(whole: Need, search: Search): boolean {
  const around = wholeOf(whole);
  return (
    isListedWhole(whole, search) ||
    autowirable(whole, search).length > 0 ||
    (around !== undefined && hasProvider(around, search))
  );
}

/**
 * Many function types look like a thunk or a factory and are a service, such as `type FindUsers = () => User[]` or
 * `(id: string) => User | undefined`. With nothing behind them, they are missing rather than wired to give nothing.
 */
function isUnprovidedService(deferral: Supply): boolean {
  const [inner] = partsOf(deferral);
  if (!inner) return false;
  const { file, typeArguments } = deferral.need.type;
  const isNamed = file !== undefined && typeArguments.length === 0;
  switch (inner.kind) {
    case "absent":
      return isNamed || deferral.kind !== "thunk";
    case "collection":
      return isNamed && inner.items.length === 0;
    case "missing": {
      const givesAnonymous = inner.need.type.file === undefined && inner.need.named === undefined;
      return inner.failure.cause.startsWith("missing") && (isNamed || givesAnonymous);
    }
    default:
      return false;
  }
}
