// What the manual says of a graph: who owns what, what each need gets, and why a graph is refused.
// It shares no code with the generator, and is written for plainness, not speed.

export const isAsyncSource = ({ source }) => source === "async" || source === "asyncGenerator";
export const isEager = ({ need }) => need.via === "plain";
/** Whether building the consumer follows the edge. */
export const isTaken = ({ need }) => need.via === "plain" || need.via === "promise" || need.called;
const isSyncUse = ({ via }) => via === "thunk" || via === "factory";

export function closure(starts, next) {
  const reached = new Set(starts);
  for (const item of reached) for (const other of next(item)) reached.add(other);
  return reached;
}

/** The nodes and scopes that these edges of a node or scope lead to. */
export const along = (isFollowed) => (from) => from.edges.filter(isFollowed).flatMap((edge) => edge.to);
export const below = (from, isFollowed = () => true) => closure(along(isFollowed)(from), along(isFollowed));

/** Whether the owner has to release the node's instances, and whether that takes time. */
export function releaseOf({ provider: { source, release }, made }) {
  if (made || source === "input" || source === "value") return undefined;
  if (source === "generator") return "sync";
  if (source === "asyncGenerator") return "async";
  if (release === "none" || release === "withFalse") return undefined;
  return release === "asyncSymbol" || release === "withAsync" ? "async" : "sync";
}

/**
 * A node is a provider as one level of owner builds it. An edge is a need, with the nodes or the scope that it gets on
 * either side of each `when`. Its `sides` say which of those depend on one.
 */
export function analyse({ providers, scopes: declared }) {
  const isWithin = (inner, outer) => inner === outer || (inner > 0 && isWithin(declared[inner].parent, outer));
  const scopes = declared.map(({ id, parent, roots }) => ({ isScope: true, owner: id, parent, needs: roots }));
  const nodes = new Map();
  const faults = [];

  function nodeFor(key, fields) {
    if (!nodes.has(key)) nodes.set(key, { key, needs: fields.provider.needs, ...fields });
    return nodes.get(key);
  }

  function instanceFor(provider, need, asker, refuse) {
    const made = /factory/i.test(need.via ?? "");
    const lifetime = made ? "transient" : provider.lifetime;
    const isBound = lifetime === "scoped" && provider.level > 0;
    const owner = lifetime === "singleton" ? 0 : isBound ? provider.level : asker;
    if (!isWithin(asker, owner) || (lifetime === "scoped" && owner === 0)) return refuse("captive");
    const shared = { lifetime, owner, made, base: provider };
    let node = nodeFor([provider.id, need.typeArgument || "", owner, made].join(), { ...shared, provider });
    for (const decorator of providers) {
      if (decorator.role !== "decorator" || decorator.type !== need.type) continue;
      node = nodeFor(`${decorator.id}(${node.key})`, { ...shared, provider: decorator, wraps: node });
    }
    return [node];
  }

  /** The provider's instance, with the side that it is on and the condition that the consumer has to read for it. */
  function sideFor(provider, need, from, refuse) {
    const condition = providers.find(({ decides }) => decides === provider.type);
    const nodes = instanceFor(provider, need, from.owner, refuse);
    if (!condition || from.provider === provider) return nodes.map((node) => ({ node }));
    const [deciding] = instanceFor(condition, { type: "none" }, from.owner, refuse);
    // Without its condition a need gets neither side. The condition is read even where the provider is out of reach.
    if (!deciding) return [];
    if (nodes.length === 0) return [{ node: deciding, condition: deciding }];
    const isChosen = condition.holds === (provider.role === "primary");
    return nodes.map((node) => ({ node, condition: deciding, isChosen }));
  }

  function match(need, from) {
    const { provider, owner, needs } = from;
    const refuse = (kind) => (faults.push({ kind, need, needs }), []);
    if (need.scope)
      return isWithin(owner, declared[need.scope].parent) ? [{ node: scopes[need.scope] }] : refuse("captive");
    const view = provider && isWithin(provider.level, owner) ? provider.level : owner;
    const isVisible = ({ level }) => isWithin(view, level);
    if (need.type === "Tag") {
      const isOtherSide = ({ type }) => provider?.role === "alternative" && provider.type === type;
      const members = providers.filter(
        (each) => each.tagged && isVisible(each) && each !== from.base && !isOtherSide(each),
      );
      return members.sort((a, b) => a.level - b.level).flatMap((each) => sideFor(each, need, from, refuse));
    }
    const serving = providers.filter(({ type }) => type === need.type);
    const chosen =
      serving.find(({ host }) => host !== undefined && host === provider?.id) ??
      serving.find(({ role }) => role === "override") ??
      providers[need.type];
    const others = serving.filter(({ role }) => role === "alternative" && provider !== chosen);
    return isVisible(chosen)
      ? [chosen, ...others].flatMap((each) => sideFor(each, need, from, refuse))
      : refuse("unseen");
  }

  /** The conditions, hooks and eager providers of a scope. No decorator wraps them. */
  function unaskedEdges(scope) {
    const isEagerHere = ({ role, eager, job, lifetime, level }) =>
      (role === "condition" || role === "hook" || eager || (job && lifetime === "singleton")) &&
      (lifetime === "singleton" ? 0 : level) === scope.owner;
    return providers.filter(isEagerHere).map((provider) => {
      const need = { via: "plain", isUnasked: true, replacedAs: provider.type };
      return provider.type === undefined
        ? edgeOf(
            need,
            instanceFor(provider, need, scope.owner).map((node) => ({ node })),
          )
        : edgeOf(need, sideFor(provider, need, scope));
    });
  }

  const edgeOf = (need, sides) => ({ need, sides, to: sides.map(({ node }) => node) });

  // A collection of thunks has to know its members before any of them is called.
  const readingFor = (need) => (need.shape === "thunks" ? { via: "plain" } : need);

  function connect(from) {
    const edges = [
      ...(from.wraps ? [edgeOf({ via: "plain" }, [{ node: from.wraps }])] : []),
      ...from.needs.map((need) => edgeOf(need, match(need, from))),
      ...(from.isScope ? unaskedEdges(from) : []),
    ];
    const conditions = edges.flatMap(({ need, sides }) =>
      sides
        .filter(({ condition }) => condition)
        .map(({ condition }) => ({ ...edgeOf(readingFor(need), [{ node: condition }]), isCondition: true })),
    );
    from.edges = [...edges, ...conditions];
  }
  scopes.forEach(connect);
  nodes.forEach(connect);

  // An unlisted class that a hook is for is built at start, unless only one side of a `when` leads to it.
  const unguarded = (from) =>
    from.edges.flatMap(({ sides }) => sides.filter((side) => !side.condition).map(({ node }) => node));
  for (const node of closure(scopes, unguarded)) {
    if (isHooked(node) && node.lifetime === "unlisted")
      scopes[0].edges.push(edgeOf({ via: "plain", isUnasked: true, isLate: true }, [{ node }]));
  }

  const rooted = closure(scopes, along(isEager));
  const isReady = (node) => rooted.has(node) && node.lifetime !== "transient";
  const mustWait = (node) =>
    [...closure([node], (each) => (isReady(each) ? [] : along(isEager)(each)))].some(
      (each) => !isReady(each) && isAsyncSource(each.provider),
    );
  const all = [...nodes.values()];
  for (const scope of scopes) {
    // An async transient is waited for by the owner of whatever holds it.
    const isOwn = (node) => isReady(node) && node.owner === scope.owner;
    const waits = (node) => isAsyncSource(node.provider) || along(isEager)(node).some(mustWait);
    const eager = along(({ need }) => need.isUnasked)(scope).filter(({ provider }) => provider.role !== "hook");
    scope.waitsAtStart =
      all.some((node) => isOwn(node) && waits(node)) ||
      eager.some((node) => node.owner === scope.owner && mustWait(node));
  }

  const isLazy = (node) => node.base?.lazy;
  const loaded = closure(scopes, (from) => along(() => true)(from).filter((node) => !isLazy(node)));
  const isBinding = ({ need }) => need.via === "plain" || need.via === "promise";
  for (const from of [...scopes, ...all]) {
    for (const { need, to } of from.edges) {
      const refuse = (kind) => faults.push({ kind, need, needs: from.needs });
      const closesCycle = () => closure(to, along(isBinding)).has(from);
      if (from.needs.includes(need) && isBinding({ need }) && closesCycle()) refuse(from.wraps ? "unwrapped" : "cycle");
      if ((isSyncUse(need) || (from.isScope && need.via === "plain" && !need.isUnasked)) && to.some(mustWait))
        refuse("async");
      if (loaded.has(from) && to.some(isLazy) && !/^async/.test(need.via)) refuse("async");
      if (need.via === "opener" && to[0]?.waitsAtStart) refuse("async");
    }
  }
  // The providers whose modules must not be loaded with the generated file.
  const unloaded = providers.filter((provider) => {
    const own = all.filter((node) => node.provider === provider);
    return own.length > 0 && !/input|value/.test(provider.source) && own.every((node) => !loaded.has(node));
  });
  return { scopes, nodes: all, rooted, faults, isWithin, unloaded };
}

/** Whether the hooks are called for its instances. */
export const isHooked = (node) => node.provider?.job && node.owner === 0 && !node.made;

/** For `closure`: along the sides that are chosen, or also along those that a scope's `when` could choose. */
export function alongChosen(isFollowed, scopesChoose = "the chosen side") {
  const counts = ({ condition, isChosen }) => {
    if (!condition?.owner || scopesChoose === "the chosen side") return !condition || isChosen;
    return scopesChoose === "either side" || (scopesChoose === "the other side" && !isChosen);
  };
  return (from) => from.edges.filter(isFollowed).flatMap(({ sides }) => sides.filter(counts).map(({ node }) => node));
}

/** Whether a constructor's call of a thunk can come back to something that is still being built. */
export function mayLoop({ nodes, scopes }) {
  if (nodes.some((node) => below(node, isTaken).has(node))) return true;
  // In a loop of thunks there is no telling which async provider has to be ready first.
  const next = (from) => [
    ...along(() => true)(from),
    ...scopes.filter((scope) => from.isScope && scope.parent === from.owner),
  ];
  const callsSync = ({ need }) => need.called && (isSyncUse(need) || need.scope);
  return nodes.some((node) => {
    const loop = [...closure(next(node), next)].filter((other) => closure(next(other), next).has(node));
    const waits = (other) => [other, ...below(other, isEager)].some((each) => isAsyncSource(each.provider ?? {}));
    return node.edges.some(callsSync) && loop.some(waits);
  });
}

/** Whether an async provider opens a scope whose start leads to that provider, and so to the next such scope. */
export function reopensInLoop({ nodes, rooted }) {
  const startOf = (scope) =>
    closure([scope, ...nodes.filter((node) => node.owner === scope.owner && rooted.has(node))], along(isTaken));
  return nodes.some(
    (node) =>
      isAsyncSource(node.provider) &&
      node.edges.some(({ need, to }) => need.scope && need.called && to.some((scope) => startOf(scope).has(node))),
  );
}

/** The types that a test container, and each of its scopes, is given a replacement for. */
export function replacedTypes({ providers, testing }, { nodes, scopes }) {
  const asked = [...scopes, ...nodes].flatMap(({ edges }) => edges.filter(({ isCondition }) => !isCondition));
  return scopes.map(({ owner }) =>
    providers
      .filter((each) => testing && each.replaced && each.role === "primary" && !each.generic)
      .filter(({ source }) => source !== "input" && source !== "value")
      .filter(({ id }) => !providers.some(({ role, type }) => type === id && role === "private"))
      .filter(({ id }) =>
        asked.some(({ need, to: [node] }) => {
          if (need.type !== id || node.made) return false;
          const isBound = node.lifetime === "scoped" && node.base.level > 0;
          return owner === (isBound ? node.owner : 0);
        }),
      )
      .map(({ id }) => id),
  );
}
