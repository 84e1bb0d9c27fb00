// Faults to put in on purpose, each into a copy of the runtime or of the generated code.
import assert from "node:assert/strict";
import { check, evaluate, runtimeText } from "./batch.mjs";
import { analyse, isAsyncSource, releaseOf } from "./model.mjs";

const inRuntime = {
  "a lazy instance is not kept": ["built ??= {", "built = {"],
  "a task runs again for each caller": ["this.running ?? this.run(", "this.run("],
  "a failed task is not tried again": ["this.running = this.attempt =", "this.attempt ="],
  "closing does not wait for a provider that is starting": ["if (owner.$pending?.size)", "if (false)"],
  "async disposers overlap": ["await (waitForStep ? waitForStep(step) : step)", ""],
  "a sync owner leaves its scopes open": ["while (owner.$child !== void 0)", "while (false)"],
  "an async owner leaves its scopes open": ["let child = owner.$child; child;", "let child; child;"],
  "what a thunk built is released before its holder": ["owner.$sort = sortOwned;", ";"],
  "the first disposer that throws stops the rest": [
    "(failures ??= []).push(failureOf(owned, error));",
    "(failures ??= []).push(failureOf(owned, error)); break;",
  ],
  "an async disposer's error is lost": ["failures.push(failureOf(owned, error))", ""],
  "a second dispose() does not wait for the first": ["owner.$closing ??=", "owner.$closing ="],
  "a failed async start releases nothing": ["await closeAsync(owner, { failures: [], waitForWork })", ""],
  "a failed sync start releases nothing": [/\bclose\(owner\);/, ""],
  "a closed owner still builds": ["if (around.$closed)", "if (false)"],
  "an unread promise is an unhandled rejection": [/promise\.catch\(.*/, ""],
  "a loop of thunks is not noticed": ["if (building)", "if (false)"],
  "a replacement is passed over": ["if (key !== void 0) return this.given", "if (false) return this.given"],
  "the stop phase runs in the order of the start phase": [/this\.completed\.pop\(\)/g, "this.completed.shift()"],
  "an instance whose start hook failed is stopped": [
    'await turn.call(hook, "start");',
    'try { await turn.call(hook, "start"); } catch (error) { this.completed.push(turn); throw error; }',
  ],
  "start hooks overlap": [
    'await turn.call(hook, "start");',
    'Promise.resolve(turn.call(hook, "start")).catch(() => {});',
  ],
  "things are released before the stop hooks have run": [
    "await this.stopCompleted(closing);",
    "await closeAsync(this.owner, closing); await this.stopCompleted(closing);",
  ],
  "a failed start stops nothing": [
    "async abandonAsync(error) {",
    "async abandonAsync(error) { this.completed.length = 0;",
  ],
  "the start deadline is not kept": ["if (!this.startClock) return work;", "return work;"],
  "the stop deadline is not kept": ["const limit = extra ?? this.deadline;", "const limit = void 0;"],
  "a deadline names what only waits": ["awaited.size === 0 &&", ""],
  "a deadline's timer is left running": ["clock.cancel();", ""],
  "what arrives after a deadline is never released": ["releaseOnArrival(owner);", ";"],
  "a generator is not told the outcome": ["steps.next($outcome)", "steps.next()"],
  "a scope does not share the outcome of its closing parent": ["if (!scope.$closed)", "if (false)"],
  "a lazy module is not waited for": [
    "this.loaded ??= await this.load();",
    "this.load().then((loaded) => (this.loaded = loaded));",
  ],
};

const inGeneratedCode = {
  "a scoped instance is not kept": [/\(this\._\w+ !== undefined\)/g, "(false)"],
  "a scope's instances go to the container": [/(ownAs\)\()this,/g, "$1owner,"],
  "nothing is handed to its owner": [/\(0, \w+\.ownAs\)\(/g, "((_, name, instance) => instance)("],
  "the other side of a when is taken": [/\(0, (\w+)\.decide(\d+)\)\(/g, "!(0, $1.decide$2)("],
  "both sides of a when are built at start": [/if \(!?(get)?[dD]ecide\d+Result(\(\))?\) /g, ""],
  "a scope's eager providers are not built": [/\(0, \w+\.startScopeSync\)\(/g, "((scope) => scope)("],
  "a lazy module is loaded at once": [/\(\)=>(load\("[^"]+"\))/g, "((loading) => () => loading)($1)"],
  "start-up tasks run one after another": [
    /await \(0, \w+\.startAll\)\((\[[^\]]*\])\)/,
    "for (const each of $1) await each.start()",
  ],
};

/** What some faults need in order to show, and a few hundred random graphs may happen to lack. */
const rareSituations = [
  // Two async providers that start together.
  (_, atStart) =>
    atStart.filter(({ provider, edges }) => isAsyncSource(provider) && provider.delay > 0 && edges.length === 0)
      .length > 1,
  // An async provider that fails at first use.
  ({ thorough }, atStart, nodes) =>
    thorough &&
    !atStart.some(({ provider }) => provider.failsAt) &&
    nodes.some(
      ({ provider, lifetime }) => isAsyncSource(provider) && provider.failsAt === 1 && lifetime === "singleton",
    ),
  // A sync start that fails with something to release.
  ({ providers }, atStart, nodes) =>
    !providers.some(({ phase }) => phase) &&
    !nodes.some((node) => isAsyncSource(node.provider) || releaseOf(node) === "async") &&
    atStart.some(
      ({ provider, edges }) =>
        provider.failsAt === 1 && edges.some(({ need, to }) => need.via === "plain" && to.some(releaseOf)),
    ),
  // A start hook that fails after another instance has started.
  ({ providers }, atStart) =>
    ["start", "stop"].every((phase) => providers.some((each) => each.phase === phase && each.isAsync)) &&
    ["never", "start"].every((fails) => atStart.some(({ provider }) => provider.job && provider.hookFails === fails)),
];

/** A few of the candidates for each rare situation. */
export function rareGraphs(candidates) {
  const analysed = candidates.filter(({ flag }) => flag === "none").map((graph) => ({ graph, ...analyse(graph) }));
  return rareSituations.flatMap((isIn) =>
    analysed
      .filter(({ graph, nodes, rooted, faults }) => {
        const atStart = nodes.filter((node) => rooted.has(node) && node.lifetime === "singleton");
        return faults.length === 0 && isIn(graph, atStart, nodes);
      })
      .slice(0, 8)
      .map(({ graph }) => graph),
  );
}

/** For each fault, how many graphs were run up to the first that showed it, or null if none did. */
export async function huntMutants(trials) {
  const runnable = trials.filter(({ code, graph }) => code && graph.flag === "none");
  const caught = {};
  const hunt = async (name, change) => {
    caught[name] = null;
    for (const [index, trial] of runnable.entries()) {
      const failed = await check(trial, change(trial)).then(
        () => false,
        () => true,
      );
      if (failed) return void (caught[name] = index + 1);
    }
  };
  for (const [name, edit] of Object.entries(inRuntime)) {
    assert.notEqual(runtimeText.replace(...edit), runtimeText, `"${name}" no longer fits the runtime`);
    const runtime = evaluate(runtimeText.replace(...edit));
    await hunt(name, () => ({ runtime }));
  }
  for (const [name, edit] of Object.entries(inGeneratedCode)) {
    await hunt(name, ({ code }) => ({ code: code.replace(...edit) }));
  }
  return caught;
}
