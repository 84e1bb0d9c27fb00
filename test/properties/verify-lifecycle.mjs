// Compares the hooks, deadlines and outcomes of a world with what the manual says of them.
import assert from "node:assert/strict";
import { below, closure, isHooked } from "./model.mjs";

export const label = ({ provider }) => `P${provider?.id}`;
export const around = (owner) => (owner ? [owner, ...around(owner.parent)] : []);

/** In milliseconds: the wait for what is under way, for one step past a deadline, and for all such steps. */
const [patience, grace, overtime] = [5000, 500, 5000];

export function verifyLifecycle(world, model, owners) {
  checkTurns(world, model);
  checkHookOrder(world, model);
  checkDeadlines(world);
  checkOutcomes(world, model);
  checkEager(world, model, owners);
}

const hooksOf = ({ providers }, phase) => providers.filter((each) => each.phase === phase);

/** Each instance whose start hooks all ended well is stopped once, and no other is. */
function checkTurns({ graph, hookCalls, builds, start }, model) {
  const [starts, stops] = [hooksOf(graph, "start"), hooksOf(graph, "stop")];
  for (const { record } of hookCalls) {
    assert(record.provider?.job && !record.isExisting, `a hook was called for ${label(record)}`);
    assert(
      !record.node || isHooked(record.node),
      `a hook was called for ${label(record)}, which the container does not own`,
    );
  }
  for (const record of builds.filter(({ provider, instance }) => provider.job && instance)) {
    const callsOf = (phase) => hookCalls.filter((call) => call.record === record && call.hook.phase === phase);
    const [started, stopped] = [callsOf("start"), callsOf("stop")];
    assert.deepEqual(
      started.map(({ hook }) => hook),
      starts.slice(0, started.length),
      `the start hooks of ${label(record)}`,
    );
    const isCompleted = started.length === starts.length && !started.some(({ error }) => error);
    const nodes = record.node ? [record.node] : model.nodes.filter(({ provider }) => provider === record.provider);
    const isDue =
      !start.failed && nodes.every(isHooked) && record.built < Math.min(start.ended, hookCalls[0]?.began ?? Infinity);
    // A transient may also be built for a hook's own parameter, or by a thunk, just after the turns were drawn up.
    const isSure = isDue && nodes.every((node) => node.lifetime !== "transient" && model.atStart.includes(node));
    if (isSure || (!start.failed && started.length > 0)) assert(isCompleted, `${label(record)} was not started`);
    const isStopped = starts.length > 0 ? isCompleted : isSure || stopped.length > 0;
    assert.deepEqual(
      stopped.map(({ hook }) => hook),
      isStopped ? stops.toReversed() : [],
      `the stop hooks of ${label(record)}`,
    );
    if (start.failed && starts.length === 0)
      assert.equal(stopped.length, 0, "a start that failed before its turns stopped something");
  }
}

function checkHookOrder({ hookCalls, builds, start, hasGivenUp }, model) {
  // What finishes starting after the container has given up on it is stopped on arrival, out of turn.
  const isLate = ({ record }) =>
    start.failed && hookCalls.some((call) => call.record === record && call.hangs && call.hook.phase === "start");
  const calls = hookCalls.filter((call) => !isLate(call));
  calls.forEach((call, index) => {
    const previous = calls[index - 1];
    assert(
      !previous || previous.ended < call.began || (previous.hangs && hasGivenUp),
      "two hooks ran at the same time",
    );
  });
  const turnsOf = (phase) => [...new Set(calls.filter(({ hook }) => hook.phase === phase).map(({ record }) => record))];
  const [started, stopped] = [turnsOf("start"), turnsOf("stop").reverse()];
  if (started.length > 0)
    assert.deepEqual(
      stopped,
      started.filter((record) => stopped.includes(record)),
      "the stop phase is not the start phase in reverse",
    );

  for (const turns of [started, stopped]) {
    turns.forEach((record, position) => {
      const needs = closure([record], (each) => each.needs ?? []);
      const holds = closure([record], (each) => [...(each.needs ?? []), ...(each.late ?? [])]);
      for (const other of turns.slice(position + 1)) {
        const isUsed = needs.has(other) || (holds.has(other) && !leadsBack(other.node, record.node, model));
        assert(!isUsed, `${label(record)} had its turn before ${label(other)}, which it uses`);
      }
    });
  }

  const isContainers = (build) => model.nodes.every((node) => node.provider !== build.provider || node.owner === 0);
  const closing = start.opens.closings[0]?.began ?? Infinity;
  for (const stop of calls.filter(({ hook }) => hook.phase === "stop")) {
    const end = stop.hangs && hasGivenUp ? stop.began : stop.ended;
    assert(start.failed || closing < stop.began, "a stop hook ran before dispose()");
    for (const build of builds.filter((each) => each.releases[0]?.began < end)) {
      const wasLeftOpen =
        build.owner && around(build.owner).every(({ parent, closings }) => !parent || closings.length === 0);
      assert(
        !isContainers(build) && !wasLeftOpen,
        `${label(build)} was released before ${label(stop.record)} had stopped`,
      );
    }
  }
  const first = calls.find(({ hook }) => hook.phase === "start");
  for (const node of first ? model.atStart : []) {
    assert(
      builds.some(({ provider, built }) => provider === node.provider && built < first.began),
      `a hook ran before ${label(node)} was built`,
    );
  }
}

/** Whether the nodes are in one loop of thunks and openers, where neither is the dependent one. */
function leadsBack(from, to, { scopes }) {
  const next = (each) => [...below(each), ...scopes.filter(({ parent }) => each.isScope && parent === each.owner)];
  return closure([from], next).has(to);
}

function checkDeadlines({ graph, start, builds, hookCalls, mayStall }) {
  const { deadlines } = graph;
  const hung = [
    ...builds.filter(({ hangs, releases }) => hangs || releases.some((release) => release.hangs)),
    ...hookCalls.filter(({ hangs }) => hangs).map(({ record }) => record),
  ];
  const checkError = ({ error, beganAt, endedAt }, phase) => {
    if (error?.name !== "DeadlineError") return;
    assert(error.phase === phase && endedAt - beganAt >= deadlines[phase], "a DeadlineError came before its time");
    const named = error.running.map((name) => Number(/(?:P|make)(\d+)/.exec(name)?.[1]));
    assert(
      named.length > 0 && named.every((id) => mayStall || hung.some(({ provider }) => provider.id === id)),
      `${error.message}, which did not hang`,
    );
  };

  const took = start.endedAt - start.beganAt;
  checkError(start, "start");
  if (deadlines.start && !start.failed) assert(took < deadlines.start, "the start went on past its deadline");
  if (deadlines.start)
    assert(took <= deadlines.start + (deadlines.stop ?? patience) + overtime + grace, "a failed start did not end");
  const onlyBuildsHang =
    !hookCalls.some(({ hangs }) => hangs) && !builds.some(({ releases }) => releases.some(({ hangs }) => hangs));
  const opensScopes = builds.some(({ held }) => held.some(({ need, calls }) => need.scope && calls.length > 0));
  const waitsForThunks = builds.some(({ held }) => held.some(({ calls }) => calls.length > 0));
  if (start.error?.thrownAt !== undefined && onlyBuildsHang && !opensScopes && !waitsForThunks)
    assert(start.endedAt - start.error.thrownAt <= patience + grace, "a stuck provider hid another's error");

  const [closing] = start.opens.closings;
  if (!closing) return;
  checkError(closing, "stop");
  if (!deadlines.stop) return;
  assert(closing.endedAt - closing.beganAt <= deadlines.stop + overtime + grace, "dispose() did not end");
  if (closing.endedAt - closing.beganAt >= deadlines.stop) assert.equal(closing.error?.name, "DeadlineError");
}

function checkOutcomes({ builds, start }, model) {
  for (const build of builds.filter(
    ({ provider, releases }) => /enerator/.test(provider.source) && releases.length > 0,
  )) {
    const [{ outcome, began }] = build.releases;
    if (start.failed) {
      const isContainers = model.nodes.every((node) => node.provider !== build.provider || node.owner === 0);
      assert(
        outcome && (!isContainers || outcome.error === start.error),
        `${label(build)} was not told that the start failed`,
      );
    } else if (build.owner) {
      const closings = around(build.owner).flatMap((owner) => owner.closings.filter((each) => each.began < began));
      const [first] = closings.sort((a, b) => a.began - b.began);
      const possible = first.closes === build.owner && build.owner.parent ? [first] : closings;
      const failedBefore = (each) => each.releases.filter(({ error, ended }) => error && ended < began);
      const isToldOfDisposer = builds.flatMap(failedBefore).some(({ error }) => error === outcome?.error);
      const ownFailed = builds.some((each) => each.owner === build.owner && failedBefore(each).length > 0);
      assert(outcome || !ownFailed, `${label(build)} was not told that a disposer failed`);
      assert(
        isToldOfDisposer || possible.some((each) => each.outcome === outcome),
        `${label(build)} got the wrong outcome`,
      );
    }
  }
}

/** A scope's eager providers are built by the time that it is open. */
function checkEager({ builds, graph }, model, owners) {
  for (const owner of graph.testing ? [] : owners) {
    const eager = model.scopes[owner.scope].edges.filter(({ need, isCondition }) => need.isUnasked && !isCondition);
    for (const { node } of eager
      .flatMap(({ sides }) => sides)
      .filter(({ condition, isChosen }) => !condition || isChosen)) {
      const { began, ended } = owner.opening;
      const isBuilt = builds.some(
        (build) => build.provider === node.provider && began < build.built && build.built < ended,
      );
      assert(isBuilt || node.provider.role === "hook", `${label(node)} is eager, but was not built with its owner`);
    }
  }
}
