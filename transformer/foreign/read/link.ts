// The last step of every reader: gives each need its providers, and keeps what is ever built.
import { plainText } from "./code.js";
import { groupBy } from "../../group-by.js";
import {
  coverAll,
  exclude,
  implies,
  isAmong,
  isRequired,
  needsOf,
  type OldGraph,
  type OldNeed,
  type OldProvider,
  type OldType,
} from "./old-graph.js";
import type { Ask, Reading } from "./source/reading.js";
import { unreadIn } from "./unread.js";

export interface Linking {
  readonly registered: readonly OldProvider[];
  readonly roots: readonly OldNeed[];
  /** What the old container would give. Unset if it has nothing under that token. */
  lookup(ask: Ask, need: OldNeed, consumer: OldProvider | undefined): readonly OldProvider[] | undefined;
}

/** Returns the providers that are built: the registered ones in their order, then the others. */
export function link(reading: Reading, linking: Linking): OldProvider[] {
  const { registered, roots } = linking;
  const unknown = new Map<unknown, OldProvider>();
  const standIn = ({ token, many, optional }: Ask, need: OldNeed): OldProvider[] => {
    if (token?.isOpaque)
      reading.unread(need.place, `The value of the token ${token.label} cannot be read, and may be that of another.`, [
        need,
      ]);
    if (token && optional) return [];
    if (!token) reading.unread(need.place, `The token that ${need.name} asks for cannot be read.`, [need]);
    const reason = token ? "no registration of it can be read" : "its token cannot be read";
    const key = token ? `${token.key} ${many}` : need;
    if (!unknown.has(key))
      unknown.set(
        key,
        reading.input(
          token?.label ?? need.name,
          need.place,
          reason,
          token?.class && reading.types.ofClass(token.class),
        ),
      );
    // The whole list is the input.
    Object.assign(need, { many: false });
    return [unknown.get(key)!];
  };
  const fill = (need: OldNeed, consumer: OldProvider | undefined): void => {
    const ask = reading.asks.get(need);
    reading.asks.delete(need);
    if (ask?.token) need.tokens = [ask.token];
    const found = ask ? ((ask.token && linking.lookup(ask, need, consumer)) ?? standIn(ask, need)) : need.providers;
    const isPossible = ({ when }: OldProvider) => !exclude(when, consumer?.when ?? []);
    need.providers = found.flatMap((provider) => behindAlias(provider, need)).filter(isPossible);
    const paths = need.providers.map(({ when }) => when.filter((side) => !isAmong(side, consumer?.when ?? [])));
    if (ask?.optional && isRequired(need) && paths.length > 0) need.mayLack = !coverAll(paths);
  };
  const expanding = new Set<OldProvider>();
  const behindAlias = (alias: OldProvider, need: OldNeed): readonly OldProvider[] => {
    const [inner] = alias.needs;
    if (!inner || !reading.aliases.has(alias) || expanding.has(alias)) return [alias];
    expanding.add(alias);
    fill(inner, alias);
    expanding.delete(alias);
    const addsNothing = ({ lifetime, when }: OldProvider) =>
      (alias.lifetime === "transient" || lifetime === alias.lifetime) && implies(when, alias.when);
    if (inner.many && (alias.lifetime !== "transient" || need.many)) return [alias];
    if (!inner.providers.every(addsNothing)) return [alias];
    if (inner.many) Object.assign(need, { many: true });
    need.tokens = [...(need.tokens ?? []), ...(inner.tokens ?? [])];
    reading.passed.set(need, [...(reading.passed.get(need) ?? []), alias, ...(reading.passed.get(inner) ?? [])]);
    return inner.providers;
  };

  for (const root of roots) fill(root, undefined);
  const isStart = (provider: OldProvider) => (provider.eager || provider.resolvable) && !reading.aliases.has(provider);
  const built = new Set([...roots.flatMap(({ providers }) => providers), ...registered.filter(isStart)]);
  for (const provider of built) {
    for (const need of provider.needs) fill(need, provider);
    for (const next of [
      ...provider.needs.flatMap(({ providers }) => providers),
      ...provider.when.map(({ condition }) => condition),
    ])
      built.add(next);
  }
  return [...new Set([...registered.filter((provider) => built.has(provider)), ...built])];
}

/** Settles the types that depend on who takes what, and notes what is left out. */
export function finish(
  reading: Reading,
  linking: Linking,
  providers: readonly OldProvider[],
  rest: Pick<OldGraph, "hooks" | "buildsUnregistered">,
): OldGraph {
  const { registered } = linking;
  const roots = [...linking.roots, ...rootsForRivals(providers, linking.roots)];
  const needs = needsOf({ roots, providers });
  const takers = new Map<OldProvider, OldType[]>(providers.map((provider) => [provider, []]));
  for (const { providers: given, type, many } of needs) {
    for (const provider of given) {
      const isAwaited = provider.source.kind === "inline" && provider.source.isAsync;
      const wanted = reading.types.known(many ? type?.element : ((isAwaited ? type?.promised : undefined) ?? type));
      if (wanted) takers.get(provider)?.push(wanted);
    }
  }
  for (const [provider, wanted] of takers) {
    if (provider.source.kind === "class") closeGeneric(provider, wanted);
    else retype(reading, provider, wanted);
  }
  for (const alias of providers.filter((provider) => reading.aliases.has(provider)))
    alias.type ??= alias.needs[0]?.providers[0]?.type;
  for (const need of needs) settle(reading, need);

  const built = new Set(providers);
  for (const provider of registered) {
    const { label, place, source } = provider;
    if (built.has(provider) || reading.aliases.has(provider) || reading.replaced.has(provider)) continue;
    const isUnread = source.kind === "input" && `It could not be carried over anyway, as ${source.reason}.`;
    reading.note(place, `${label} is left out, because nothing asks for it. ${isUnread || ""}`.trim());
  }
  return { providers, roots, ...rest, notes: reading.notes, unread: unreadIn(reading, { roots, providers }) };
}

/** `resolve` has one answer for a class: the instance that is needed most. The others become roots with a name. */
function rootsForRivals(providers: readonly OldProvider[], roots: readonly OldNeed[]): OldNeed[] {
  const uses = groupBy(
    providers.flatMap(({ needs }) => needs.flatMap((need) => need.providers)),
    (provider) => provider,
  );
  const count = (provider: OldProvider) => uses.get(provider)?.length ?? 0;
  const byClass = groupBy(
    providers.filter(({ resolvable }) => resolvable),
    ({ type }) => type?.id,
  );
  return [...byClass.values()].flatMap((alike) =>
    alike
      .sort((one, other) => count(other) - count(one))
      .flatMap((provider, index) => {
        if (alike.slice(0, index).every((other) => exclude(other.when, provider.when))) return [];
        provider.resolvable = false;
        const { name, place, type } = provider;
        return roots.some((root) => root.providers.includes(provider))
          ? []
          : [{ name, place, type, many: false, optional: false, providers: [provider] }];
      }),
  );
}

/** di-gen builds a generic class once for each instantiation, and the old container knew of none. */
function closeGeneric(provider: OldProvider, wanted: readonly OldType[]): void {
  const { source, type, lifetime, eager, resolvable } = provider;
  const open = /<.*/.exec(plainText(type?.code ?? []))?.[0];
  if (!type || !open || source.kind !== "class") return;
  const [first] = wanted;
  const isOneKind =
    first?.family === type.id && (lifetime === "transient" || wanted.every(({ id }) => id === first.id));
  if (isOneKind && !eager && !resolvable) return;
  Object.assign(provider, { source: { ...source, code: [...source.code, open] }, type: { ...type, isClosed: true } });
}

/** What is not a class is provided as the type that its consumers take it for, so that they find it by type. */
function retype({ types }: Reading, provider: OldProvider, wanted: readonly OldType[]): void {
  const { source, type } = provider;
  if (provider.keepsType || source.kind === "function" || (source.kind === "inline" && source.wraps)) return;
  const common = wanted.find((one) => wanted.every((other) => types.fits(one, other)));
  const isOwnEnough = type && types.known(type) && wanted.every((other) => types.fits(type, other));
  const takes = common && (!type || types.isVague(type) || types.fits(type, common) || source.kind === "input");
  const isPlainly = source.kind !== "inline" || plainText(source.body).startsWith("new ");
  if (takes && (common.id !== type?.id || !isPlainly))
    Object.assign(provider, { type: { ...common, orEmpty: type?.orEmpty ?? "" }, isRetyped: true });
  else if (source.kind === "input" && !isOwnEnough && wanted[0]) provider.type = { ...wanted[0], orEmpty: "" };
}

function settle({ types }: Reading, need: OldNeed): void {
  const given = need.providers.flatMap(({ type }) => type ?? []);
  if (!need.type) {
    const [first] = given;
    const shared =
      first &&
      [first.id, ...first.inherits].find((id) => given.every((each) => [each.id, ...each.inherits].includes(id)));
    const common = first?.id === shared ? first : shared === undefined ? undefined : types.ofId(shared);
    need.type = need.many && common ? types.listOf(common) : common;
    return;
  }
  const wanted = need.many ? need.type.element : need.type;
  const admitsEmpty = need.optional || need.type.orEmpty !== "";
  const fits = (type: OldType) => [wanted, wanted?.promised].some((each) => each && types.fits(type, each));
  need.misfits = !!wanted && given.some((type) => !fits(type) || (type.orEmpty !== "" && !admitsEmpty));
}
