// The functions and tasks that build what is not a plain line of the start-up: constants in the container, members in
// a scope.
import { quote } from "../graph/data/code.js";
import type { Node, Scope } from "../graph/data/nodes.js";
import { constructionOf } from "./construction.js";
import type { Context } from "./context.js";
import { arrow, block, call } from "./layout.js";
import { neededTest } from "./presence.js";
import { argumentName, type Site, siteOf } from "./site.js";
import { taskBody } from "./tasks.js";
import { byKey } from "./test-steps.js";

export interface Builder {
  /** Constants in the container, fields in a scope. */
  readonly state: readonly string[];
  readonly methods: readonly string[];
  /** The field in which a scope keeps the instance. */
  readonly cache?: { readonly name: string; readonly type: string };
}

export function buildersOf(scope: Scope, context: Context): Builder[] {
  const nodes = context.nodesOf(scope);
  return (context.replacements ? byKey(nodes, context) : nodes).flatMap((node) =>
    [builderOf(node, context) ?? [], context.plan.waits.hasGate(node) ? gateOf(node, context) : []].flat(),
  );
}

function builderOf(node: Node, context: Context): Builder | undefined {
  const site = siteOf(node, context);
  const { plan, module } = context;
  switch (plan.formOf(node)) {
    case "input":
    case "const":
      return undefined;
    case "lazy":
      // A plain field is the fast way, but can tell neither an empty instance from none nor a loop from a first call.
      if (!node.source.neverNullish || plan.leads.isInLoop(node)) return wrapped("lazy", node, site);
      if (node.owner.parent) return cached(node, site);
      return plan.isPlainObject ? memoized(node, site) : wrapped("lazy", node, site);
    case "fresh":
      // A factory that calls itself with other arguments is recursion, not a loop.
      if (plan.leads.isInLoop(node) && !node.args) return wrapped("guarded", node, site);
      return builderFunction(node, context.typeOf(node), constructionOf(node, site), plan.isEntry(node), context);
    case "task":
      return held(
        node,
        `${context.nameOf(node)}: ${module.runtime("Task")}<${context.typeOf(node)}>`,
        taskOf(node, site),
      );
    case "fresh task":
      if (plan.hookOf(node))
        return builderFunction(node, "unknown", `${taskOf(node, site)}.handOver()`, false, context);
      return builderFunction(
        node,
        `${module.runtime("Task")}<${context.typeOf(node)}>`,
        taskOf(node, site),
        false,
        context,
      );
  }
}

function held({ owner }: Node, head: string, value: string): Builder {
  return { state: [`${owner.parent ? "readonly" : "const"} ${head} = ${value};`], methods: [] };
}

function gateOf(node: Node, context: Context): Builder {
  const task = context.module.runtime("Task");
  const body = taskBody(siteOf(node, context), [], context.plan.waits.before(node.edges), () => "undefined");
  const gate = call(`new ${task}`, [context.self(node.owner), quote(node.source.label), body]);
  return held(node, `${context.companionOf(node, "Ready")}: ${task}<undefined>`, gate);
}

function wrapped(wrapper: "lazy" | "guarded", node: Node, site: Site): Builder {
  const { context } = site;
  const type = context.typeOf(node);
  const build = arrow(`(): ${enclosed(type)}`, constructionOf(node, site));
  const value = call(context.module.runtime(wrapper), [context.self(node.owner), quote(node.source.label), build]);
  return held(node, context.nameOf(node), value);
}

/** A function type needs brackets in a union, and as the return type of an arrow. */
function enclosed(type: string): string {
  return type.includes("=>") ? `(${type})` : type;
}

function cached(node: Node, site: Site): Builder {
  const { context } = site;
  const type = context.typeOf(node);
  const field = context.companionOf(node, "Cache");
  const construction = constructionOf(node, site);
  const body = context.plan.isEntry(node)
    ? [
        `if (this.${field} !== undefined) return this.${field};`,
        assertOpen(node, context),
        `return (this.${field} = ${construction});`,
      ]
    : [`return (this.${field} ??= ${construction});`];
  return {
    state: [],
    cache: { name: field, type: enclosed(type) },
    methods: [block(`${context.nameOf(node)}(): ${type}`, body)],
  };
}

/** For a container that never closes, and so has nothing to check first. */
function memoized(node: Node, site: Site): Builder {
  const { context } = site;
  const [variable, type] = [context.companionOf(node, "Cache"), enclosed(context.typeOf(node))];
  const builder = arrow(
    `const ${context.nameOf(node)} = (): ${type}`,
    `(${variable} ??= ${constructionOf(node, site)})`,
  );
  return { state: [`let ${variable}: ${type} | undefined;`, `${builder};`], methods: [] };
}

function assertOpen(node: Node, context: Context): string {
  return `${context.module.runtime("assertOpen")}(${context.self(node.owner)});`;
}

function builderFunction(node: Node, type: string, value: string, checksOwner: boolean, context: Context): Builder {
  const { args = [], owner, source } = node;
  const name = context.nameOf(node);
  const parameters = args
    .map((each) => `${argumentName(each, context)}: ${context.spell(each.type, source.place)}`)
    .join(", ");
  const body = [...(checksOwner ? [assertOpen(node, context)] : []), `return ${value};`];
  if (owner.parent) return { state: [], methods: [block(`${name}(${parameters}): ${type}`, body)] };
  const head = `const ${name} = (${parameters}): ${enclosed(type)}`;
  return { state: [checksOwner ? block(`${head} =>`, body, ";") : `${arrow(head, value)};`], methods: [] };
}

function taskOf(node: Node, site: Site): string {
  const { context } = site;
  const { plan } = context;
  const condition = neededTest(node, site);
  const guard = condition ? [`if (!${condition}) return;`] : [];
  const body = taskBody(site, node.edges, plan.waits.of(node), (inside) => constructionOf(node, inside), guard);
  const isGuarded = plan.formOf(node) === "fresh task" && plan.leads.isInLoop(node) && !node.args;
  const args = [
    context.self(node.owner),
    quote(node.source.label),
    body,
    ...(isGuarded ? [quote(context.keyOf(node))] : []),
  ];
  return call(`new ${context.module.runtime("Task")}`, args);
}
