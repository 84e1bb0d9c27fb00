// Nest calls its lifecycle methods on whatever has them. A spec has to say which types those are.
import { components } from "../../../graph/data/traversal.js";
import { arrowBody } from "../code.js";
import type { Hook, Note, OldProvider, OldType, WrittenHook } from "../old-graph.js";
import { resultsOf } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import type { Value } from "../source/values.js";
import { HookCalls, type Turn } from "./hook-calls.js";
import type { Release } from "./release.js";

/** In the order of the spec: stopping goes through it backwards. */
export const lifecycleMethods = {
  onModuleInit: "start",
  onApplicationBootstrap: "start",
  onApplicationShutdown: "stop",
  beforeApplicationShutdown: "stop",
  onModuleDestroy: "stop",
} as const;

function methodsOf({ types }: Reading, type: OldType | undefined): string[] {
  return Object.keys(lifecycleMethods).filter((method) => type && types.compilerType(type).getProperty(method));
}

function noteUnreached(reading: Reading, { place, label }: OldProvider, methods: readonly string[]): void {
  for (const method of methods)
    reading.note(
      place,
      `The ${method} of ${label} is not called, as the spec has no type with that method. Add a hook for it.`,
    );
}

/** What a factory gives may have lifecycle methods that its declared type hides. */
export function revealHooks(reading: Reading, provider: OldProvider, factory: Value): OldProvider {
  const callee = provider.source.kind === "input" ? undefined : reading.values.functionOf(factory);
  const results = callee ? resultsOf(callee.node).map((each) => reading.types.ofExpression(each)) : [];
  const given = results.map((type) => type.promised ?? type);
  const known = methodsOf(reading, provider.type);
  const hidden = given.flatMap((type) => methodsOf(reading, type)).filter((method) => !known.includes(method));
  const [type] = given;
  if (hidden.length === 0) return provider;
  if (provider.source.kind === "inline" && type?.code && given.every(({ id }) => id === type.id))
    return Object.assign(provider, { type, isRetyped: true });
  noteUnreached(reading, provider, hidden);
  return provider;
}

/** di-gen calls no hook for a value, so one that has a lifecycle method is given by a function. */
export function withHooks(reading: Reading, provider: OldProvider): OldProvider {
  const { source, type } = provider;
  if (source.kind !== "value" || !isNamed(type) || methodsOf(reading, type).length === 0) return provider;
  return { ...provider, source: { kind: "inline", body: arrowBody(source.code), isAsync: false }, isRetyped: true };
}

/** A hook for each type where that keeps Nest's order, or where nothing else can be written. */
export function hooksOf(
  reading: Reading,
  release: Release,
  all: readonly OldProvider[],
  turns: (provider: OldProvider) => Turn,
): (Hook | WrittenHook)[] {
  const turnOf = (provider: OldProvider) => 2 * turns(provider).module + Number(turns(provider).isModule);
  const having = all.filter(({ source, type }) => source.kind !== "input" && methodsOf(reading, type).length > 0);
  for (const provider of having) {
    if (isNamed(provider.type)) provider.keepsType = true;
    else noteUnreached(reading, provider, methodsOf(reading, provider.type));
  }
  const providers = having
    .filter(({ type, lifetime }) => isNamed(type) && lifetime !== "scoped")
    .sort((one, other) => turnOf(one) - turnOf(other));
  const hooks = hooksFor(reading, providers, new Set(providers.map(turnOf)).size > 1);
  const changes: Note[] = [];
  for (const phase of ["start", "stop"]) {
    const methods = [...new Set(hooks.filter((hook) => hook.phase === phase).map(({ method }) => method))];
    const has = ({ type }: OldProvider) => methodsOf(reading, type).some((method) => methods.includes(method));
    const [first, second] = providers.filter(has);
    const text = `Nest goes through all providers for each of ${methods.join(" and ")}. di-gen calls all of one provider's before the next one's.`;
    if (methods.length > 1 && first && second) changes.push({ place: first.place, text });
    const stopping = phase === "stop" && !release.stopsInReverse ? providers.filter(has) : [];
    if (new Set(stopping.map(turnOf)).size > 1)
      changes.push({
        place: first!.place,
        text: "Nest 10 stops modules in the order of their start, and di-gen in the reverse.",
      });
  }
  changes.push(...otherOrders(reading, providers, hooks, turnOf));
  const written = changes.length > 0 && new HookCalls(reading, release, all, turns).hooksFor(providers);
  if (written) return written;
  for (const { place, text } of changes) reading.note(place, text);
  return hooks.map(({ phase, type, method, argument }) => ({
    phase,
    type: type.code!,
    method,
    ...(argument && { argument }),
  }));
}

function isNamed(type: OldType | undefined): type is OldType {
  return !!type?.code && !type.nameOnly;
}

type TypedHook = Omit<Hook, "type"> & { readonly type: OldType };

/** di-gen goes by the order of the hooks. So where Nest has several turns, each type gets a hook of its own. */
function hooksFor({ types, codebase }: Reading, providers: readonly OldProvider[], keepsOrder: boolean): TypedHook[] {
  const owned = providers.map(({ type }) => type!);
  const hooks = Object.entries(lifecycleMethods).flatMap(([method, phase]) => {
    const having = owned.filter((type) => types.compilerType(type).getProperty(method));
    const isNests = (id: number) =>
      types.compilerType(types.ofId(id)).symbol?.name.toLowerCase() === method.toLowerCase();
    const declaredAs = keepsOrder ? undefined : having.flatMap(({ inherits }) => inherits).find(isNests);
    const all = [...(declaredAs === undefined ? [] : [types.ofId(declaredAs)]), ...having];
    // A hook for a type also reaches all that inherits from it, and nothing is to be called twice.
    const topmost = all.filter(
      (type, index) =>
        !all.some((other, at) => type.inherits.includes(other.id) || (other.id === type.id && at < index)),
    );
    return topmost.flatMap((type): TypedHook[] => {
      const member = types.compilerType(type).getProperty(method);
      const [signature] = member ? codebase.checker.getTypeOfSymbol(member).getCallSignatures() : [];
      const [parameter] = signature?.declaration?.parameters ?? [];
      const insists = parameter && "questionToken" in parameter && !parameter.questionToken && !parameter.initializer;
      return type.code ? [{ phase, type, method, ...(insists && { argument: '"SIGTERM"' }) }] : [];
    });
  });
  const firstOf = ({ type }: TypedHook) => owned.findIndex((each) => isReached(each, type));
  return keepsOrder ? hooks.sort((one, other) => firstOf(one) - firstOf(other)) : hooks;
}

function isReached(type: OldType, by: OldType): boolean {
  return type.id === by.id || type.inherits.includes(by.id);
}

/** di-gen starts a provider after its dependencies, and has one place in the order for all instances of a type. */
function otherOrders(
  reading: Reading,
  providers: readonly OldProvider[],
  hooks: readonly TypedHook[],
  turnOf: (provider: OldProvider) => number,
): Note[] {
  const notes: Note[] = [];
  const targets = (phase: Hook["phase"]) =>
    hooks
      .filter((hook) => hook.phase === phase)
      .flatMap((hook) => providers.filter(({ type }) => isReached(type!, hook.type)));
  const next = ({ needs }: OldProvider) => needs.flatMap((need) => need.providers);
  const hooked = new Set(providers);
  const started = components([...targets("start"), ...targets("stop")], next)
    .flat()
    .filter((each) => hooked.has(each));
  for (const method of Object.keys(lifecycleMethods)) {
    const having = started.filter(({ type }) => methodsOf(reading, type).includes(method));
    const isTwin = (one: OldProvider, other: OldProvider) =>
      hooks.some((hook) => isReached(one.type!, hook.type) && isReached(other.type!, hook.type));
    for (const [index, later] of having.entries()) {
      const earlier = having[index - 1];
      if (!earlier || turnOf(earlier) === turnOf(later) || (turnOf(earlier) < turnOf(later) && !isTwin(earlier, later)))
        continue;
      const pair = [earlier, later].map(({ label, module }) => `the ${label} of ${module}`).join(" and ");
      const text = `Nest calls ${method} module by module. di-gen may call it for ${pair} the other way round.`;
      notes.push({ place: later.place, text });
      break;
    }
  }
  return notes;
}
