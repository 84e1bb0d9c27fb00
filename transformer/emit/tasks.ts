// The code that waits: the bodies of tasks, and the promises that async thunks and factories give.
import { quote } from "../graph/data/code.js";
import { type Deferral, type Edge, isEager, type Supply } from "../graph/data/nodes.js";
import { edgesOf } from "../graph/data/supplies.js";
import { type Reach, reachOf, sidesReaching } from "../graph/data/reach.js";
import { canLoad } from "../graph/wiring.js";
import { arrow, block, call } from "./layout.js";
import { nounFor } from "./naming.js";
import { type Awaited, awaitedList, awaitedOf, neededTest } from "./presence.js";
import { invocationOf, referenceTo, type Site } from "./site.js";

type Build = (inside: Site) => string;

/** The function of a task: it starts its async transients, waits for them and for `waits`, and builds. */
export function taskBody(
  site: Site,
  edges: readonly Edge[],
  waits: readonly Reach[],
  build: Build,
  guard: readonly string[] = [],
): string {
  const { context } = site;
  const wordFor = wordsInside(site);
  const task = wordFor("task");
  const fresh = edges.filter((edge) => isEager(edge) && context.plan.formOf(edge.to) === "fresh task");
  const started = new Map<Supply, string>(fresh.map(({ supply, to }) => [supply, wordFor(`${nounFor(to)}Task`)]));
  const awaited = [
    ...waits.map((reach) => awaitedOf(reach, site)),
    ...fresh.map(({ supply, guards }) => ({ code: started.get(supply) ?? "", sides: [guards] })),
  ];
  return block(`async (${task}) =>`, [
    ...guard,
    ...fresh.map(({ supply, to }) => `const ${started.get(supply)} = ${invocationOf(to, site)};`),
    ...(awaited.length > 0 ? [`await ${task}.waitFor(${awaitedList(awaited, site)});`] : []),
    `${call(`${task}.set`, [build({ ...site, task, started })])};`,
  ]);
}

/** Names for a task's variables that hide none of the task around it, and that other tasks may use again. */
function wordsInside({ context, task, started }: Site): (hint: string) => string {
  const taken = new Set([task, ...(started?.values() ?? [])]);
  return (hint) => {
    let word = context.word(hint);
    for (let count = 2; taken.has(word); count++) word = context.word(`${hint}${count}`);
    taken.add(word);
    return word;
  };
}

/** The promise of what an async deferral gives, if there is a module to load or a task to wait for. */
export function promiseOf(deferral: Deferral, site: Site, build: Build): string | undefined {
  const edges = edgesOf(site.scope, [deferral.inner]);
  const promise = taskPromiseOf(deferral, edges, site, build);
  const modules = deferral.kind === "promise" ? [] : modulesFor(edges, site);
  if (modules.length === 0) return promise;
  const loading = call(site.context.module.runtime("startAll"), [
    awaitedList(modules, site),
    ...(site.task ? [site.task] : []),
  ]);
  return call(`${loading}.then`, [arrow("()", promise ?? build(site))]);
}

function taskPromiseOf(
  { inner, kind }: Deferral,
  edges: readonly Edge[],
  site: Site,
  build: Build,
): string | undefined {
  const { context, scope } = site;
  const { plan, module } = context;
  const get = `.${kind === "factory" ? "handOver" : "get"}(${site.task ?? ""})`;
  if (inner.kind === "node" && plan.isTask(inner.node) && !context.replacements)
    return (plan.formOf(inner.node) === "task" ? referenceTo : invocationOf)(inner.node, site) + get;
  const waits = plan.waits.before(edges);
  if (waits.length === 0 && !edges.some((edge) => isEager(edge) && plan.isTask(edge.to))) return undefined;
  const { type, place } = inner.need;
  const args = [context.self(scope), quote(type.label), taskBody(site, edges, waits, build)];
  return call(`new ${module.runtime("Task")}<${context.spell(type, place)}>`, args) + get;
}

/** The modules of all the lazy nodes that the edges lead to. A further async thunk or factory loads its own. */
function modulesFor(edges: readonly Edge[], site: Site): Awaited[] {
  const { plan, module } = site.context;
  if (plan.unloaded.size === 0) return [];
  const isLoaded = (edge: Edge) => plan.unloaded.has(edge.to) && !canLoad(edge);
  const reached = sidesReaching(
    edges.filter(isLoaded).map((edge) => reachOf(edge)),
    (node) => node.edges.filter(isLoaded),
  );
  return [...reached].flatMap(([node, sides]) => {
    const needed = neededTest(node, site);
    const loaders = module.lazy.importsOf(node).map((each) => module.loaderOf(each));
    return loaders.map((loader) => ({ code: needed ? `...(${needed} ? [${loader}] : [])` : loader, sides }));
  });
}
