// What the manual says of a graph: who owns what, what each need gets, and why a graph is refused.
// It shares no code with the generator, and is written for plainness, not speed.

export const isAsyncSource = ({ source }) => source === "async" || source === "asyncGenerator";
export const isEager = ({ need }) => need.via === "plain";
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

/** A node is a provider as one level of owner builds it. An edge is a need, with the nodes or the scope that it gets. */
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
    const made = /factory/i.test(need.via);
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

  function match(need, from) {
    const { provider, owner, needs } = from;
    const refuse = (kind) => (faults.push({ kind, need, needs }), []);
    if (need.scope) return isWithin(owner, declared[need.scope].parent) ? [scopes[need.scope]] : refuse("captive");
    const view = provider && isWithin(provider.level, owner) ? provider.level : owner;
    const isVisible = ({ level }) => isWithin(view, level);
    if (need.type === "Tag") {
      const members = providers.filter((each) => each.tagged && isVisible(each) && each !== from.base);
      return members.sort((a, b) => a.level - b.level).flatMap((each) => instanceFor(each, need, owner, refuse));
    }
    const serving = providers.filter(({ type }) => type === need.type);
    const chosen =
      serving.find(({ host }) => host !== undefined && host === provider?.id) ??
      serving.find(({ role }) => role === "override") ??
      providers[need.type];
    return isVisible(chosen) ? instanceFor(chosen, need, owner, refuse) : refuse("unseen");
  }

  function connect(from) {
    const wrapped = from.wraps ? [{ need: { via: "plain" }, to: [from.wraps] }] : [];
    from.edges = [...wrapped, ...from.needs.map((need) => ({ need, to: match(need, from) }))];
  }
  scopes.forEach(connect);
  nodes.forEach(connect);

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
    scope.waitsAtStart = all.some((node) => isOwn(node) && waits(node));
  }

  const isBinding = ({ need }) => need.via === "plain" || need.via === "promise";
  for (const from of [...scopes, ...all]) {
    for (const { need, to } of from.edges) {
      const refuse = (kind) => faults.push({ kind, need, needs: from.needs });
      const closesCycle = () => closure(to, along(isBinding)).has(from);
      if (from.needs.includes(need) && isBinding({ need }) && closesCycle()) refuse("cycle");
      if ((isSyncUse(need) || (from.isScope && need.via === "plain")) && to.some(mustWait)) refuse("async");
      if (need.via === "opener" && to[0]?.waitsAtStart) refuse("async");
    }
  }
  return { scopes, nodes: all, rooted, faults, isWithin };
}

/** Whether a constructor's call of a thunk can come back to something that is still being built. */
export function mayLoop({ nodes, scopes }) {
  const isTaken = ({ need }) => need.via === "plain" || need.via === "promise" || need.called;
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

/** The types that a test container, and each of its scopes, is given a replacement for. */
export function replacedTypes({ providers, testing }, { nodes, scopes }) {
  const asked = [...scopes, ...nodes].flatMap(({ edges }) => edges);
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
