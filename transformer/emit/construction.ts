// The expression that builds a node's instance and hands it to its owner.
import { access, quote } from "../graph/data/code.js";
import { isCondition, type Node, type Supply } from "../graph/data/nodes.js";
import type { Context } from "./context.js";
import { keptFromOwners, orderOf, owned } from "./disposal.js";
import { arrow, call, list, tallList } from "./layout.js";
import { elementsOf, type Write } from "./collections.js";
import { inventoried } from "./inventory.js";
import { binderCall, sectionOf } from "./options.js";
import { replacementsAt, type Site } from "./site.js";
import { expressionFor, isLeftOut, memberValue, objectOf, writerAt } from "./supply.js";

export function constructionOf(node: Node, site: Site): string {
  const { context } = site;
  const { plan } = context;
  const built = withProperties(node, owned(node, withoutVoid(node, made(node, site), context), context), site);
  let instance = keptFromOwners(node, built, context);
  if (context.replacements && isCondition(node))
    return call(`${replacementsAt(site)}.choose`, [quote(context.keyOf(node)), instance]);
  instance = inventoried(node, instance, context);
  if (!plan.isNoted(node)) return instance;
  return call(`${context.word("lifecycle")}.note`, [context.companionOf(node, "Instances"), instance]);
}

/** Needs and roots write `void` as `undefined`, which the compiler does not take it for. */
function withoutVoid(node: Node, instance: string, context: Context): string {
  const { type, construction } = node.source;
  const isDropped = context.plan.formOf(node) === "const" && !context.plan.isRead(node);
  if (!type.orVoid || isDropped || construction.kind === "input") return instance;
  return `${construction.kind === "value" ? `(${instance})` : instance} as ${context.typeOf(node)}`;
}

function made(node: Node, site: Site): string {
  const { context } = site;
  const { module } = context;
  const { construction, async, label } = node.source;
  switch (construction.kind) {
    case "input":
      return context.word("inputs") + access(construction.name);
    case "value":
      return module.render(construction.expression, site.isLazy);
    case "member":
      return node.supplies.map((whole) => memberValue(whole, construction, site)).join();
    case "switch":
      return node.supplies.map((chosen) => writerAt(site)(chosen, "operand")).join();
    case "options":
      return sectionOf(node, site);
    case "binder":
      return binderCall(node, site);
    case "new":
    case "call": {
      const callee = `${construction.kind === "new" ? "new " : ""}${module.render(construction.callee, site.isLazy)}`;
      const invocation = callOf(callee, node, site);
      const tracer = async ? "tracedAsync" : "traced";
      // A hook is traced under the name of its instance.
      const timed =
        context.trace && !context.plan.hookOf(node)
          ? call(module.runtime(tracer), [quote(context.traceNameOf(node)), arrow("()", invocation)])
          : invocation;
      return async ? awaited(node, timed, site) : timed;
    }
    case "generator": {
      const steps = callOf(module.render(construction.callee, site.isLazy), node, site);
      const timed = context.trace
        ? call(module.runtime(async ? "tracedAsyncSteps" : "tracedSteps"), [quote(context.traceNameOf(node)), steps])
        : steps;
      const enter = module.runtime(async ? "enterAsync" : "enter");
      const entered = call(enter, [context.self(node.owner), quote(label), timed, ...orderOf(node, context)]);
      return async ? awaited(node, entered, site) : entered;
    }
  }
}

function awaited(node: Node, promise: string, { context, task }: Site): string {
  return `await ${task && context.plan.leads.isInLoop(node) ? call(`${task}.during`, [arrow("()", promise)]) : promise}`;
}

/** A test container's arguments are long, so they would be laid out anew with nearly each new one. */
function callOf(callee: string, node: Node, site: Site): string {
  return (site.context.replacements ? tallList : list)(`${callee}(`, argumentsOf(node, site), ")");
}

function argumentsOf({ supplies }: Node, site: Site): string[] {
  const parameters = supplies.filter((supply) => supply.need.role !== "property");
  const given = parameters.slice(0, parameters.findLastIndex((supply) => !isLeftOut(supply)) + 1);
  return given.flatMap((supply) => {
    if (supply.need.role !== "rest") return [expressionFor(supply, site)];
    if (supply.kind === "collection") return elementsOf(supply, writerAt(site));
    return [`...${restOf(supply, writerAt(site))}`];
  });
}

/** The array for a rest parameter, which is empty on a side of a `when` that has nothing for it. */
function restOf(supply: Supply, write: Write): string {
  if (supply.kind === "absent") return "[]";
  if (supply.kind !== "choice") return write(supply, "operand");
  return `(${write(supply.condition)} ? ${restOf(supply.ifTrue, write)} : ${restOf(supply.ifFalse, write)})`;
}

function withProperties({ supplies }: Node, instance: string, site: Site): string {
  const properties = supplies.filter((supply) => supply.need.role === "property" && supply.kind !== "absent");
  if (properties.length === 0) return instance;
  return call(site.context.module.runtime("withProperties"), [
    objectOf(properties, site, ({ kind }) => kind === "absent"),
    instance,
  ]);
}
