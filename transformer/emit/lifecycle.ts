// The parts that only a container with hooks or deadlines has.
import { quote } from "../graph/data/code.js";
import { type Hook, type Node, wrappedSupplyOf } from "../graph/data/nodes.js";
import type { Turn } from "../graph/plan/turns.js";
import type { Context } from "./context.js";
import { call, list } from "./layout.js";
import { sidesTest } from "./presence.js";
import { instanceOf, siteOf } from "./site.js";

export function lifecycleSetUp(context: Context): string[] {
  const { plan, module } = context;
  if (!plan.hasLifecycle) return [];
  const owner = context.word("owner");
  const syncKind = plan.wiring.untypedPhases?.size ? "UntypedLifecycle" : "SyncLifecycle";
  const lifecycle =
    plan.ownerKind(plan.container) === "async"
      ? call(`new ${module.runtime("AsyncLifecycle")}`, [owner, quote(plan.container.name), ...deadlinesOf(context)])
      : call(`new ${module.runtime(syncKind)}`, [owner]);
  const targets = plan.turns.flatMap(({ target }) => target ?? []);
  const noted = [...new Set([...targets, ...plan.hooked])].filter((node) => plan.isNoted(node));
  return [
    `const ${context.word("lifecycle")} = ${lifecycle};`,
    ...noted.map((node) => `const ${context.companionOf(node, "Instances")}: ${arrayOf(context.typeOf(node))} = [];`),
  ];
}

function deadlinesOf({ plan, module }: Context): string[] {
  const { start, stop } = plan.wiring.levels.deadlines ?? {};
  const members = [
    ...(start && plan.startsAsync ? [`start: ${module.render(start.code)}`] : []),
    ...(stop ? [`stop: ${module.render(stop.code)}`] : []),
  ];
  return members.length > 0 ? [list("{", members, "}")] : [];
}

/** The promise of a part of the start, bounded by the deadline if there is one. */
export function inTime(promise: string, context: Context): string {
  return context.plan.wiring.levels.deadlines?.start ? call(`${context.word("lifecycle")}.inTime`, [promise]) : promise;
}

export function startPhase(context: Context): string[] {
  const { plan } = context;
  if (!plan.hasLifecycle) return [];
  const turns = list(
    "[",
    [
      ...plan.turns.map((turn) => turnsFor(turn, context)),
      ...plan.wiring.hooks.flatMap((hook) => forwardingOf(hook, context)),
    ],
    "]",
  );
  const lifecycle = context.word("lifecycle");
  const start = plan.wiring.untypedPhases?.has("start") ? "startUntyped" : "start";
  const taken =
    context.replacements && plan.turns.length > 0 ? `${context.word("replaced")}.starts ? ${turns} : []` : turns;
  return [`${call(plan.startsAsync ? `await ${lifecycle}.startAsync` : `${lifecycle}.${start}`, [taken])};`];
}

function turnsFor({ target, hooks }: Turn, context: Context): string {
  const { module } = context;
  const namesFor = (phase: string) =>
    hooks.filter((hook) => hook.phase === phase).map((hook) => whereCalled(hook, target, context));
  const phases = Object.entries({ start: namesFor("start"), stop: namesFor("stop").reverse() })
    .filter(([, names]) => names.length > 0)
    .map(([phase, names]) => `${phase}: ${list("[", names, "]")}`);
  const turns = call(module.runtime("turnsOf"), [
    quote(target && context.trace ? context.traceNameOf(target) : ((target ?? hooks[0]?.node)?.source.label ?? "")),
    target ? instancesOf(target, context) : `[${hooks[0]?.targets ? "" : context.word("owner")}]`,
    list("{", phases, "}"),
  ]);
  return context.trace ? call(module.runtime("tracedTurns"), [turns]) : turns;
}

function forwardingOf({ node, forwarders }: Hook, context: Context): string[] {
  return forwarders.map((decorator) =>
    call(context.module.runtime("forwarding"), [
      context.nameOf(node),
      instancesOf(decorator, context),
      wrappedBy(decorator, context),
    ]),
  );
}

/** What each of the decorator's instances wraps, which in a test may be a replacement. */
function wrappedBy(decorator: Node, context: Context): string {
  const supply = wrappedSupplyOf(decorator);
  const built = instancesOf(decorator.wraps?.node ?? decorator, context);
  const keys = [...((supply && context.replacements?.at(supply).keys()) ?? [])].map(quote);
  if (keys.length === 0) return built;
  return call(`${context.word("replaced")}.pickEach`, [list("[", keys, "]"), built, instancesOf(decorator, context)]);
}

function whereCalled({ node, wrappers }: Hook, target: Node | undefined, context: Context): string {
  const listed = sidesTest(context.plan.demand.unasked(node), siteOf(node, context));
  const called = listed ? `...(${listed} ? [${context.nameOf(node)}] : [])` : context.nameOf(node);
  const wrapped = (target && wrappers.get(target))?.map((each) => `${instancesOf(each, context)}.length > 0`);
  return wrapped?.length ? `...(${wrapped.join(" || ")} ? [] : [${called}])` : called;
}

function instancesOf(node: Node, context: Context): string {
  return context.plan.isNoted(node)
    ? context.companionOf(node, "Instances")
    : `[${instanceOf(node, siteOf(node, context))}]`;
}

function arrayOf(element: string): string {
  return /^[\p{ID_Continue}$.]+$/u.test(element) ? `${element}[]` : `(${element})[]`;
}
