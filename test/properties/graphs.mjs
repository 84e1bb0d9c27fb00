// Random wiring graphs, as plain data, each with a script of what a caller does with its container.
import fc from "fast-check";
import { analyse } from "./model.mjs";

const weighted = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([choice, weight]) => Array(weight).fill(choice)));
const oneIn = (count) => fc.nat(count - 1).map((drawn) => drawn === count - 1);
const pick = fc.nat(839);

const need = fc.record({
  of: weighted({ type: 12, tag: 3, scope: 2 }),
  via: weighted({ plain: 12, thunk: 4, asyncThunk: 4, promise: 3, factory: 1, asyncFactory: 1 }),
  pick,
  backwards: oneIn(5),
  typeArgument: fc.constantFrom("A", "B"),
  called: oneIn(2),
  shape: weighted({ array: 3, set: 1, iterable: 1, map: 1, thunks: 2 }),
});

const provider = fc.record({
  role: weighted({ primary: 12, decorator: 2, private: 2, override: 1, alternative: 3 }),
  lifetime: weighted({ singleton: 4, scoped: 3, transient: 3, unlisted: 2 }),
  source: weighted({ class: 8, function: 2, async: 4, generator: 2, asyncGenerator: 2, input: 1, value: 1 }),
  release: weighted({ none: 3, dispose: 3, symbol: 1, asyncSymbol: 2, with: 1, withAsync: 1, withFalse: 1 }),
  level: pick,
  pick,
  tagged: oneIn(3),
  generic: oneIn(8),
  depsObject: oneIn(6),
  replaced: oneIn(3),
  delay: fc.nat(3),
  failsAt: weighted({ never: 8, 1: 2, 2: 1 }),
  disposerFails: oneIn(5),
  needs: fc.array(need, { maxLength: 4 }),
  eager: oneIn(6),
  job: oneIn(2),
  lazy: oneIn(7),
  hookFails: weighted({ never: 6, start: 1, stop: 1 }),
  hangsIn: weighted({ nothing: 4, build: 2, start: 1, stop: 1, release: 2 }),
  /** For an alternative: the `when` that chooses between it and the provider that it joins. */
  condition: fc.record({ holds: oneIn(2), needs: fc.array(need, { maxLength: 2 }) }),
});

const hook = fc.record({
  phase: weighted({ start: 1, stop: 1 }),
  isAsync: oneIn(2),
  needs: fc.array(need, { maxLength: 1 }),
});

const step = fc.record({
  action: weighted({ use: 8, read: 6, open: 3, dispose: 1 }),
  pick,
  then: weighted({ settle: 3, tick: 1, nothing: 2 }),
});

export const graphs = fc
  .record({
    providers: fc.array(provider, { minLength: 2, maxLength: 10, size: "max" }),
    scopes: fc.array(fc.record({ pick, roots: fc.array(need, { minLength: 1, maxLength: 4 }) }), {
      minLength: 1,
      maxLength: 4,
    }),
    steps: fc.array(step, { minLength: 4, maxLength: 30, size: "max" }),
    keepsFaults: oneIn(5),
    thorough: oneIn(2),
    style: weighted({ mixed: 3, sync: 1, async: 1 }),
    fails: weighted({ nowhere: 2, anywhere: 2, late: 1 }),
    testing: oneIn(5),
    hooks: fc.oneof(fc.constant([]), fc.array(hook, { minLength: 2, maxLength: 3 })),
    deadlines: fc.constantFrom({}, {}, {}, { start: 2000 }, { stop: 3000 }, { start: 2000, stop: 3000 }),
    hangs: oneIn(2),
    flag: weighted({ none: 18, standalone: 1, trace: 1 }),
  })
  .map(graphFrom);

const forms = {
  async: { class: "async", function: "asyncGenerator", unlisted: "singleton" },
  sync: {
    async: "function",
    asyncGenerator: "generator",
    asyncSymbol: "symbol",
    withAsync: "with",
    asyncThunk: "thunk",
    promise: "plain",
    asyncFactory: "factory",
  },
};

/** Turns free draws into a graph whose only possible faults are those that the model knows. */
function graphFrom(drawn) {
  const form = (choice) => forms[drawn.style]?.[choice] ?? choice;
  const scopes = drawn.scopes.map(({ pick }, id) => ({ id, parent: id === 0 ? undefined : pick % id }));
  const providers = [];
  for (const [id, each] of drawn.providers.entries()) {
    const failsAt = drawn.fails === "anywhere" ? Number(each.failsAt) || 0 : 0;
    const level = each.lifetime === "scoped" || each.level % 4 === 0 ? (each.level >> 2) % scopes.length : 0;
    const plain = {
      ...each,
      id,
      level,
      failsAt,
      lifetime: form(each.lifetime),
      source: form(each.source),
      release: form(each.release),
      hookFails: drawn.fails === "nowhere" ? "never" : each.hookFails,
      hangsIn: drawn.hangs ? each.hangsIn : "nothing",
    };
    providers.push(placed({ ...plain, disposerFails: drawn.fails !== "nowhere" && each.disposerFails }, providers));
  }

  for (const each of providers) settleModifiers(each, providers, drawn.hooks.length > 0);
  const types = providers.filter(({ role }) => role === "primary").map(({ id }) => id);
  const needFrom = (each, holder) => {
    const called = each.called && holder !== undefined;
    const via = form(each.via);
    if (each.of === "scope" && scopes.length > 1 && holder) {
      const scope = 1 + (each.pick % (scopes.length - 1));
      return [{ scope, via: via.startsWith("async") ? "asyncOpener" : "opener", called }];
    }
    const unless = (isFit) => (isFit ? via : via.replace("factory", "thunk").replace("Factory", "Thunk"));
    if (each.of === "tag") return holder?.type === "Tag" ? [] : [collectionNeed(each.shape, unless(false), called)];
    const ahead = types.filter((type) => each.backwards || !holder || type > holder.id);
    const type = ahead[holder ? each.pick % ahead.length : Math.min(each.pick % ahead.length, each.pick % 7)];
    if (type === undefined || (holder && holder.role !== "primary" && holder.type === type)) return [];
    const makers = providers.filter((other) => other.type === type && other.role !== "decorator");
    const isMade = providers.every((other) => other.type !== type || !/enerator/.test(other.source));
    const canMake = isMade && makers.every(({ source }) => source !== "input" && source !== "value");
    return [{ type, typeArgument: providers[type].generic ? each.typeArgument : "", via: unless(canMake), called }];
  };
  for (const each of providers) {
    each.needs = isExisting(each) ? [] : each.needs.flatMap((drawnNeed) => needFrom(drawnNeed, each));
  }
  for (const { host, type, generic } of providers.filter(({ role }) => role === "private")) {
    providers[host].needs.push({ type, typeArgument: generic ? "A" : "", via: "plain", called: false });
  }
  for (const scope of scopes) scope.roots = drawn.scopes[scope.id].roots.flatMap((root) => needFrom(root));

  // The function of a `when` or of a hook is called like a provider, and has needs like one.
  const hasAlternative = (type) => providers.some((each) => each.role === "alternative" && each.type === type);
  const addFunction = (fields, needs) => {
    const plain = needs.flatMap((each) => needFrom({ ...each, of: "type", via: "plain" }));
    // A transient is built at each call of a hook, and its failure would look like a stop hook that was left out.
    const isTransient = (type) => providers.some((each) => each.type === type && each.lifetime === "transient");
    const fit = plain.filter(({ type }) =>
      fields.role === "hook" ? fields.phase === "start" || !isTransient(type) : !hasAlternative(type),
    );
    providers.push({ id: providers.length, source: "function", release: "none", ...fields, needs: fit });
  };
  for (const { type, level, condition } of providers.filter(({ role }) => role === "alternative")) {
    const lifetime = level > 0 ? "scoped" : "singleton";
    addFunction({ role: "condition", decides: type, holds: condition.holds, level, lifetime }, condition.needs);
  }
  for (const { phase, isAsync, needs } of drawn.hooks) {
    addFunction(
      { role: "hook", phase, isAsync: isAsync && drawn.style !== "sync", level: 0, lifetime: "transient" },
      needs,
    );
  }

  const { steps, thorough, testing, flag, deadlines } = drawn;
  const graph = { providers, scopes, steps, thorough, testing, flag, deadlines };
  // A decorator does not wrap what it needs itself. The model leaves that rule to the cases, so no graph keeps such a need.
  mend(graph, ({ kind }) => !drawn.keepsFaults || kind === "unwrapped");
  if (drawn.fails === "late") {
    const { nodes, rooted } = analyse(graph);
    for (const each of providers)
      each.failsAt = Number(!nodes.some((node) => node.provider === each && rooted.has(node)));
  }
  return graph;
}

/** A collection of thunks behaves like one thunk for them all. */
function collectionNeed(shape, via, called) {
  return { type: "Tag", via, called, shape: shape === "thunks" && !/thunk/i.test(via) ? "array" : shape };
}

/** Takes off the modifiers that the provider cannot have. */
function settleModifiers(each, providers, hasHooks) {
  const isOverridden = providers.some(({ role, type }) => role === "override" && type === each.type);
  const isPlain = /primary|alternative/.test(each.role) && !each.generic && !isExisting(each) && !isOverridden;
  const isListed = isPlain && each.lifetime !== "unlisted";
  each.lazy &&= isListed;
  each.job &&= hasHooks && isPlain && !each.lazy;
  each.eager &&= isListed && !each.lazy && !(each.lifetime === "scoped" && each.level === 0);
}

const isExisting = ({ source }) => source === "input" || source === "value";

/** Gives a provider the type that it serves: one of its own, or that of an earlier provider. */
function placed(each, earlier) {
  const primaries = earlier.filter(({ role }) => role === "primary");
  const isFree = (other) =>
    other.lifetime !== "unlisted" &&
    !isExisting(other) &&
    !earlier.some(
      ({ role, type, host }) => host === other.id || (type === other.id && /private|override|alternative/.test(role)),
    );
  const free = primaries.filter(isFree);
  const built = isExisting(each) ? { ...each, source: "class" } : each;
  const joined = (other, fields) => ({
    ...built,
    type: other.id,
    generic: other.generic,
    tagged: false,
    lifetime: each.lifetime === "unlisted" ? "singleton" : each.lifetime,
    ...fields,
  });

  if (each.role === "decorator" && primaries.length > 0) {
    const wrapped = each.tagged ? { id: "Tag", generic: false } : primaries[each.pick % primaries.length];
    return joined(wrapped, { level: 0 });
  }
  const target = free[each.pick % free.length];
  if (each.role === "override" && target) return joined(target, { level: target.level });
  const isChoosable = target && !target.generic && !(target.lifetime === "singleton" && target.level > 0);
  if (each.role === "alternative" && isChoosable)
    return joined(target, { level: target.level, lifetime: target.lifetime });
  const host = free.find((other) => other !== target && !other.tagged && !other.generic);
  if (each.role === "private" && host) return joined(target, { level: host.level, host: host.id });

  const primary = { ...each, role: "primary", type: each.id, tagged: each.tagged && !each.generic };
  if (isExisting(each)) {
    const lifetime = each.source === "input" && each.level > 0 ? "scoped" : "singleton";
    return { ...primary, lifetime, generic: false, tagged: false, release: "none" };
  }
  if (each.lifetime !== "unlisted") return primary;
  const release = each.release.startsWith("with") ? "dispose" : each.release;
  return { ...primary, source: "class", level: 0, tagged: false, release };
}

/** Most random graphs have a fault, so most are mended, much as the error would advise. */
function mend(graph, isMended) {
  for (let fault; (fault = analyse(graph).faults.find(isMended));) {
    const { kind, need, needs } = fault;
    if (kind === "cycle" || kind === "unwrapped") need.via = need.via === "promise" ? "asyncThunk" : "thunk";
    else if (kind === "async") need.via = { factory: "asyncFactory", opener: "asyncOpener" }[need.via] ?? "asyncThunk";
    else needs.splice(needs.indexOf(need), 1);
  }
}
