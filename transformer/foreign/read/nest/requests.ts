// In Nest, whatever needs something of the request is built for each request itself. So is a class whose guard is.
import { groupBy } from "../../../group-by.js";
import { coverAll, implies, isAmong } from "../old-graph.js";
import type { Answer, Binding, Dependency, Gap } from "./model.js";
import type { Release } from "./release.js";

export type Answers = ReadonlyMap<Binding, ReadonlyMap<Dependency, Answer>>;

export interface Spread {
  /** Those that are built for each request, under some conditions at least. */
  readonly perRequest: ReadonlySet<Binding>;
  /** Those that are so only under some conditions, or may be so because of something that is not read. */
  readonly unsureScopes: ReadonlyMap<Binding, Gap>;
}

/** `mayBeScoped` says whether what is not read could be request-scoped at all. */
export function spreadOfRequests(
  bindings: readonly Binding[],
  answers: Answers,
  mayBeScoped: boolean,
  { decidesScopeEarly }: Release,
): Spread {
  const everywhere = bindings.filter(({ role, lifetime }) => role === "global enhancer" && lifetime !== "singleton");
  const answersOf = (user: Binding) => [...(answers.get(user)?.values() ?? [])];
  const enhancersOf = (user: Binding) => [...user.enhancers, ...(user.role === "controller" ? everywhere : [])];
  const rivalsIn = ({ rivals = [] }: Answer) => rivals.flatMap(({ binding }) => binding ?? []);
  const usedBy = (user: Binding) => [...answersOf(user).flatMap((answer) => answer.bindings), ...enhancersOf(user)];
  const users = groupBy(
    bindings.flatMap((user) => [...usedBy(user), ...answersOf(user).flatMap(rivalsIn)].map((used) => ({ user, used }))),
    ({ used }) => used,
  );
  const spread = (joins: (user: Binding, bound: ReadonlySet<Binding>) => boolean) => {
    const bound = new Set(bindings.filter(({ lifetime }) => lifetime === "scoped"));
    for (const used of bound) for (const { user } of users.get(used) ?? []) if (joins(user, bound)) bound.add(user);
    return bound;
  };
  const perRequest = spread((user, bound) => usedBy(user).some((each) => bound.has(each)));
  const sure = spread((user, bound) => {
    const [only, other] = user.dependencies;
    if (decidesScopeEarly && (other || typeof only?.position === "string" || user.lifetime === "transient"))
      return false;
    const paths = answersOf(user)
      .filter((answer) => answer.gaps.length === 0 && rivalsIn(answer).every((each) => bound.has(each)))
      .flatMap(({ bindings: given, paths: each }) => each.filter((_, index) => bound.has(given[index]!)));
    return (
      coverAll(paths.map((path) => path.filter((side) => !isAmong(side, user.when)))) ||
      enhancersOf(user).some((each) => bound.has(each) && implies(user.when, each.when))
    );
  });

  const unsureScopes = new Map<Binding, Gap>();
  const text = "Whether this is built for each request, and so what needs it, depends on conditions or on timing.";
  for (const binding of spread(() => true))
    if (!sure.has(binding)) unsureScopes.set(binding, { node: binding.node, text });
  for (const binding of mayBeScoped ? bindings : []) {
    const unreadEnhancers = binding.role === "controller" ? binding.module.gaps.enhancers : [];
    const [gap] = [...binding.gaps, ...answersOf(binding).flatMap(({ gaps }) => gaps), ...unreadEnhancers];
    if (gap && !sure.has(binding)) unsureScopes.set(binding, gap);
  }
  for (const [used, gap] of unsureScopes)
    for (const { user } of users.get(used) ?? [])
      if (!sure.has(user) && !unsureScopes.has(user)) unsureScopes.set(user, gap);
  return { perRequest, unsureScopes };
}
