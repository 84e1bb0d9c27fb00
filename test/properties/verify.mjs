// Compares what happened in a world with what the model allows.
import assert from "node:assert/strict";
import { along, alongChosen, below, closure, isAsyncSource, isEager, isTaken, mayLoop, releaseOf } from "./model.mjs";
import { around, label, verifyLifecycle } from "./verify-lifecycle.mjs";

const closedAt = (owner) => Math.min(...around(owner).flatMap(({ closings }) => closings.map(({ began }) => began)));

/** A container with hooks or deadlines stays open while it stops, which is over by its first release. */
function surelyClosedAt(owner, { graph, builds }) {
  const hasLifecycle = graph.deadlines.start || graph.deadlines.stop || graph.providers.some(({ phase }) => phase);
  const timesOf = ({ parent, closings }) =>
    closings.map(({ began, ended }) => (parent || !hasLifecycle ? began : ended));
  const releases = builds.filter((build) => build.owner && !build.owner.parent).flatMap((build) => build.releases);
  return Math.min(...around(owner).flatMap(timesOf), ...releases.map(({ began }) => began));
}

export function verify(world, statics, text) {
  const model = { ...statics, atStart: builtAtStart(world, statics) };
  for (const call of world.calls) assert(call.ended, "a call never ended");
  const owners = attribute(world, model);
  checkErrors(world, model);
  checkStart(world, model);
  checkCounts(world, model);
  checkReleases(world, model);
  checkOrder(world, model);
  for (const owner of owners) checkOwner(owner, world, model);
  verifyLifecycle(world, model, owners);
  checkLoads(world);
  checkText(world.graph, model, text);
}

/** Follows each value that was handed out, and gives its record the node and the owner that the model expects. */
function attribute(world, model) {
  const owners = [];

  function visitOwner({ opens: owner, failed }, parent) {
    if (failed) return;
    Object.assign(owner, { parent, shared: new Map() });
    owners.push(owner);
    assert(owner.opening.began < surelyClosedAt(parent, world), "a scope opened in a closed owner");
    for (const held of owner.reads) visitHeld(held, model.scopes[owner.scope], owner);
    for (const call of owner.children) {
      checkScopeError(call, owner);
      visitOwner(call, owner);
    }
  }

  function checkScopeError({ error, ended }, owner) {
    if (error?.name !== "ScopeError") return;
    assert(closedAt(owner) < ended, "ScopeError from an open owner");
    const isStopping = world.hookCalls.some(({ hook, began }) => hook.phase === "stop" && began > ended);
    assert(
      !isStopping || around(owner).some(({ parent, closings }) => parent && closings.length > 0),
      "ScopeError in the stop phase",
    );
  }

  function visitHeld({ need, edge, value, calls, read }, from, owner, holder) {
    if (read?.failed) return checkScopeError(read, owner);
    const to = alongChosen(() => true)({ edges: [from.edges[edge]] });
    const visitAll = (given, isLate, id) => {
      const values = need.type === "Tag" ? [...given.values()] : [given];
      if (need.type === "Tag") assert.equal(given.constructor, { set: Set, map: Map }[need.shape] ?? Array);
      if (need.shape === "map") assert.deepEqual([...given.keys()], values.map(world.probe.keyOf), "the keys of a map");
      assert.equal(values.length, to.length, "the size of a collection");
      const fake = around(owner).find(({ fakes }) => fakes.has(need.type));
      if (fake) return assert.equal(given, fake.fakes.get(need.type), "a replacement was passed over");
      to.forEach((node, index) => {
        const record = visitInstance(values[index], node, owner, id);
        holder?.[isLate ? "late" : "needs"].push(record);
      });
    };
    if (need.via === "plain") return visitAll(value, false, holder?.node.wraps === to[0] ? holder?.id : undefined);
    for (const call of calls) {
      const parent = need.scope && around(owner).find(({ scope }) => scope === to[0].parent);
      checkScopeError(call, owner);
      if (need.scope) visitOwner(call, parent);
      else if (!call.failed) visitAll(call.value, true, call.id);
    }
  }

  function visitInstance(instance, node, asker, id) {
    const record = world.records.get(instance);
    assert.equal(record?.provider, node.provider, `expected an instance of ${label(node)}`);
    const owner = around(asker).find(({ scope }) => scope === node.owner);
    if (node.provider.source === "input") assert.equal(instance, owner.inputs[`input${node.provider.id}`]);
    if (record.isExisting) return record;
    if (node.lifetime !== "transient" && owner.shared.has(node)) {
      assert(owner.shared.get(node) === record, `two instances of ${label(node)} in one owner`);
      return record;
    }
    assert(!record.node, `one instance of ${label(node)} is shared where there should be two`);
    assert(record.began < surelyClosedAt(owner, world), `${label(node)} was built on a closed owner`);
    if (!node.wraps) assert.equal(record.id, id, "a factory's argument");
    Object.assign(record, { node, owner, id, needs: [], late: [] });
    owner.shared.set(node, record);
    for (const held of record.held) visitHeld(held, node, owner, record);
    return record;
  }

  visitOwner(world.start, undefined);
  return owners;
}

function checkErrors(world, model) {
  const reported = [];
  const hasFailedOpening = world.calls.some(({ opens, failed }) => opens && failed);
  for (const { error, epoch, closes, isOld } of world.calls.filter(({ failed }) => failed)) {
    if (error?.name === "DeadlineError") {
      reported.push(...(error.cause?.errors ?? []));
    } else if (closes) {
      assert.equal(error.name, "AggregateError", `dispose() threw ${error}`);
      reported.push(...error.errors);
    } else if (world.thrown.has(error)) {
      assert(isOld || world.thrown.get(error) >= epoch, "a failure was remembered instead of tried again");
    } else if (error?.name === "CircularDependencyError") {
      assert(mayLoop(model), `a false loop: ${error.message}`);
    } else if (error?.name !== "ScopeError") {
      throw error;
    }
  }
  assert(world.start.error?.name !== "ScopeError", "ScopeError hid the reason why the start failed");
  assert.equal(new Set(reported).size, reported.length, "a disposer's error was reported twice");
  for (const error of reported) assert(world.disposerErrors.includes(error), `dispose() reported ${error}`);
  if (!hasFailedOpening && !world.hasGivenUp)
    assert.equal(reported.length, world.disposerErrors.length, "a disposer's error was lost");
}

const providersOf = (nodes) => new Set([...nodes].map(({ provider }) => provider));

/** Whether the edge is left once the container's replacements have been made. */
function isRealIn({ graph, replaced }) {
  return ({ need, isCondition }) =>
    !(need.isLate && graph.testing) && (isCondition || !replaced[0].includes(need.type ?? need.replacedAs));
}

/** The singletons that the container has to build at start. It cannot know what a scope's `when` will choose. */
function builtAtStart(world, { scopes }) {
  const rooted = closure(
    scopes,
    alongChosen((edge) => isEager(edge) && isRealIn(world)(edge), "neither side"),
  );
  return [...rooted].filter(
    (node) =>
      !node.isScope && node.owner === 0 && node.lifetime !== "transient" && !/input|value/.test(node.provider.source),
  );
}

function checkStart(world, model) {
  const { start, builds, graph } = world;
  const { atStart } = model;
  const isReal = isRealIn(world);
  const ahead = [...closure(model.scopes, alongChosen(isReal, "either side"))].filter((node) => node.owner === 0);
  const needed = providersOf([...closure(model.scopes, alongChosen(isReal)), ...ahead]);
  for (const build of builds) assert(needed.has(build.provider), `${label(build)} was built, but nothing needs it`);
  if (start.failed) return;

  const conditions = model.nodes.filter(({ provider }) => provider.role === "condition");
  for (const node of atStart) {
    const own = builds.filter(({ provider }) => provider === node.provider);
    assert(
      own.some(({ built }) => built < start.ended),
      `${label(node)} was not built at start`,
    );
    // The first build can be that of any node of the provider, such as a decorator around another member.
    const needs = [...model.nodes.filter(({ provider }) => provider === node.provider), ...conditions].flatMap(
      (each) => [...below(each)],
    );
    if (!isAsyncSource(node.provider) || needs.some(({ isScope }) => isScope)) continue;
    // A factory starts the provider whenever it is called.
    if (model.nodes.some(({ provider, made }) => provider === node.provider && made)) continue;
    const awaited = providersOf(needs);
    const earlier = builds.filter(({ provider, built }) => awaited.has(provider) && built < own[0].began);
    const due = Math.max(start.turn, ...earlier.map(({ builtInTurn }) => builtInTurn));
    assert(own[0].beganInTurn <= due, `${label(node)} waited for something that it does not need`);
  }

  if (graph.testing) return;
  // What is async and rooted on some side has to be ready wherever it is used without waiting.
  const ready = ahead.filter(
    (node) =>
      conditions.length > 0 &&
      model.rooted.has(node) &&
      [node, ...below(node, isEager)].some((each) => isAsyncSource(each.provider ?? {})),
  );
  // What both sides of a scope's `when` need is needed whatever the scope chooses.
  const [chosen, other] = ["the chosen side", "the other side"].map((side) =>
    closure(model.scopes, alongChosen(isEager, side)),
  );
  const common = [...chosen].filter((node) => !node.isScope && node.owner === 0 && other.has(node));
  const early = providersOf(closure([model.scopes[0], ...atStart, ...ready, ...common], alongChosen(isTaken)));
  const opensScopes = model.nodes.some(({ needs }) => needs.some((need) => need.scope && need.called));
  for (const build of builds.filter(({ began }) => began < start.ended && !opensScopes)) {
    assert(early.has(build.provider), `${label(build)} was built before its first use`);
  }
}

/** Bounds the instances that were never handed out, and so have no known owner. */
function checkCounts({ builds, calls, graph }, model) {
  const ownersAt = (scope) => calls.filter(({ opens }) => opens?.scope === scope).length;
  for (const provider of graph.providers) {
    const nodes = model.nodes.filter((node) => node.provider === provider);
    if (nodes.some(({ lifetime }) => lifetime === "transient")) continue;
    const most = nodes.reduce((sum, { owner }) => sum + ownersAt(owner), 0);
    const built = builds.filter((build) => build.provider === provider && build.instance);
    assert(built.length <= most, `P${provider.id} was built ${built.length} times`);
  }
}

function checkReleases({ records, start, calls, builds, hasGivenUp }, model) {
  for (const record of records.values()) {
    const { provider, releases } = record;
    // What a factory's decorator wraps has no argument to tell it by, unless it was handed out.
    const kinds = record.node ? [record.node] : model.nodes.filter((node) => node.provider === provider);
    const counts = record.isExisting ? [0] : kinds.map((node) => (releaseOf(node) ? 1 : 0));
    assert(counts.includes(releases.length), `${label(record)} was released ${releases.length} times`);
    for (const { how, ended, hangs } of releases) {
      assert.equal(how, /enerator/.test(provider.source) ? provider.source : provider.release);
      const isLate = hasGivenUp && (hangs || start.ended < record.built);
      if (start.failed) assert(isLate || ended < start.ended, `the start failed before ${label(record)} was released`);
    }
  }
  for (const opening of calls.filter(({ opens, failed }) => opens?.scope && failed && !hasGivenUp)) {
    const { scope } = opening.opens;
    if (calls.some((other) => other !== opening && other.opens?.scope === scope)) continue;
    // A sync opener cannot wait for a scope that closes in turns.
    if (!opening.isAsync && model.nodes.some(isAsync)) continue;
    for (const { provider, releases } of builds) {
      if (model.nodes.some((node) => node.provider === provider && node.owner !== scope)) continue;
      assert(
        releases.every(({ ended }) => ended < opening.ended),
        `an opener failed before P${provider.id} was released`,
      );
    }
  }
}

function checkOrder({ builds, hasGivenUp }, model) {
  // Past a deadline, a disposer that hangs is not waited for, and what arrives late is released out of turn.
  const released = builds.filter(({ node, releases, hangs }) => node && releases.length > 0 && !(hangs && hasGivenUp));
  const isBefore = ({ releases: [first] }, { releases: [second] }) =>
    (first.hangs && hasGivenUp ? first.began : first.ended) < second.began;
  const heldLate = closure(
    model.nodes.flatMap(along((edge) => !isEager(edge))),
    along(() => true),
  );
  for (const record of released) {
    const needs = closure([record], (each) => each.needs ?? []);
    const holds = closure([record], (each) => [...(each.needs ?? []), ...(each.late ?? [])]);
    for (const other of released.filter((each) => each !== record)) {
      const pair = `${label(record)} and ${label(other)}`;
      const isInLoop = () => below(other.node).has(record.node);
      if (needs.has(other) || (holds.has(other) && !isInLoop())) {
        assert(isBefore(record, other), `${pair}: a dependency was released before its dependent`);
      }
      if (around(record.owner.parent).includes(other.owner)) {
        assert(isBefore(record, other), `${pair}: an owner released something before its scope had closed`);
      }
      if (record.owner !== other.owner) continue;
      assert(isBefore(record, other) || isBefore(other, record), `${pair} were released at the same time`);
      // Within one turn, an async provider's instance reaches its owner some microtasks after it was made.
      const isClear = record.builtInTurn > other.builtInTurn || !isAsyncSource(other.provider);
      if (record.built > other.built && isClear && !heldLate.has(record.node)) {
        assert(isBefore(record, other), `${pair}: the older was released first`);
      }
    }
  }
}

const isAsync = (node) => isAsyncSource(node.provider) || node.provider.isAsync || releaseOf(node) === "async";

function checkOwner(owner, { builds, hasGivenUp }, model) {
  for (const { ended } of owner.closings) {
    for (const build of builds.filter((each) => around(each.owner).includes(owner))) {
      assert(
        build.releases.every(
          (release) => release.ended < ended || (hasGivenUp && (release.hangs || build.built > ended)),
        ),
        `dispose() ended before ${label(build)} was released`,
      );
    }
  }
  const inside = model.nodes.filter((node) => model.isWithin(node.owner, owner.scope));
  const hasSyncDispose = Symbol.dispose in owner.handle;
  if (inside.some(isAsync)) assert(!hasSyncDispose, "an owner with something async has Symbol.dispose");
  if (!model.nodes.some(isAsync)) assert(hasSyncDispose, "an owner with nothing async lacks Symbol.dispose");

  const { waitsAtStart } = model.scopes[owner.scope];
  const isOwnOpener = owner.parent?.children.includes(owner.opening);
  if (waitsAtStart || isOwnOpener) assert.equal(owner.opening.isAsync, waitsAtStart, "whether an opener is async");
  if (!owner.parent && !model.nodes.some(isAsync)) assert(!owner.opening.isAsync, "createApp has nothing to wait for");
}

/** A lazy module is asked for only by the call of an async thunk or factory. */
function checkLoads({ loads, builds, opened }) {
  const held = [...builds.flatMap((build) => build.held), ...opened.flatMap(({ reads }) => reads)];
  const calls = held.filter(({ need }) => /^async/.test(need.via)).flatMap((each) => each.calls);
  for (const [module, time] of loads)
    assert(
      calls.some(({ began }) => began < time),
      `${module} was loaded unasked`,
    );
}

function checkText({ providers }, { nodes, scopes }, text) {
  // An inlined runtime begins with its globals.
  const [code] = /^export (async )?function createApp\b[^]*?(?=^declare global|^export const graphApp)/m.exec(text);
  assert(!/\bany\b|@ts-/.test(text), "the generated file escapes the type checker");
  const asksForPromise = [...nodes, ...scopes].some(({ needs }) => needs.some(({ via }) => /async|promise/.test(via)));
  if (!asksForPromise && !nodes.some(isAsync)) {
    assert.doesNotMatch(code, /Promise|async|await|Task/, "a graph with nothing async has a promise in it");
  }
  if (!nodes.some(releaseOf) && !providers.some(({ phase }) => phase)) {
    assert.doesNotMatch(code, /\b(ownAs|adoptAs|enter|borrow|SyncOwner)\b/, "disposal code with nothing to dispose");
  }
}
