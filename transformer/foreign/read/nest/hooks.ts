// Nest calls its lifecycle methods on whatever has them. A spec has to say which types those are.
import type { Hook, OldProvider, OldType } from "../old-graph.js";
import { resultsOf } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import type { Value } from "../source/values.js";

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

export function hooksOf(reading: Reading, providers: readonly OldProvider[]): Hook[] {
  const hooks = hooksFor(reading, providers);
  for (const provider of providers.filter(({ source }) => source.kind !== "input")) {
    const methods = methodsOf(reading, provider.type);
    if (provider.type?.code && !provider.type.nameOnly) provider.keepsType = methods.length > 0;
    else noteUnreached(reading, provider, methods);
  }
  for (const phase of ["start", "stop"]) {
    const methods = [...new Set(hooks.filter((hook) => hook.phase === phase).map(({ method }) => method))];
    const has = ({ type }: OldProvider) => methodsOf(reading, type).some((method) => methods.includes(method));
    const [first, second] = providers.filter(has);
    const text = `Nest goes through all providers for each of ${methods.join(" and ")}. di-gen calls all of one provider's before the next one's.`;
    if (methods.length > 1 && first && second) reading.note(first.place, text);
  }
  return hooks;
}

function hooksFor({ types, codebase }: Reading, providers: readonly OldProvider[]): Hook[] {
  const owned = providers.flatMap(({ type, lifetime, source }) =>
    type?.code && !type.nameOnly && lifetime !== "scoped" && source.kind !== "input" ? [type] : [],
  );
  return Object.entries(lifecycleMethods).flatMap(([method, phase]) => {
    const having = owned.filter((type) => types.compilerType(type).getProperty(method));
    const isNests = (id: number) =>
      types.compilerType(types.ofId(id)).symbol?.name.toLowerCase() === method.toLowerCase();
    const declaredAs = having.flatMap(({ inherits }) => inherits).find(isNests);
    const all = [...(declaredAs === undefined ? [] : [types.ofId(declaredAs)]), ...having];
    // A hook for a type also reaches all that inherits from it, and nothing is to be called twice.
    const topmost = all.filter(
      (type, index) =>
        !all.some((other, at) => type.inherits.includes(other.id) || (other.id === type.id && at < index)),
    );
    return topmost.flatMap((type): Hook[] => {
      const member = types.compilerType(type).getProperty(method);
      const [signature] = member ? codebase.checker.getTypeOfSymbol(member).getCallSignatures() : [];
      const [parameter] = signature?.declaration?.parameters ?? [];
      const insists = parameter && "questionToken" in parameter && !parameter.questionToken && !parameter.initializer;
      return type.code ? [{ phase, type: type.code, method, ...(insists && { argument: '"SIGTERM"' }) }] : [];
    });
  });
}
