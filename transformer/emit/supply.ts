// The expression for what a need gets.
import { access, global, quote } from "../graph/data/code.js";
import { openerNameOf } from "../graph/data/names.js";
import { type Deferral, isAsyncDeferral, type Supply, type SupplyOf } from "../graph/data/nodes.js";
import { isMockable } from "../graph/plan/replacements.js";
import { collectionOf, partsFor, type Write } from "./collections.js";
import { arrow, call, list, property } from "./layout.js";
import { argumentName, instanceOf, memberOf, replacementsAt, type Site } from "./site.js";
import { promiseOf } from "./tasks.js";

export function expressionFor(supply: Supply, site: Site): string {
  switch (supply.kind) {
    case "node":
      return replaceable(supply, site);
    case "absent":
      return supply.need.absent ?? "undefined";
    case "signal":
      return signalOf(supply, site);
    case "literal":
      return site.context.module.render(supply.code, site.isLazy);
    case "choice":
      return choiceOf(supply, writerAt(site));
    case "argument":
      return argumentName(supply.argument, site.context);
    case "collection":
      return collectionOf(supply, site, writerAt(site));
    case "object":
      return supply.isPartial ? partialObjectOf(supply, site) : objectOf(supply.members, site);
    case "member":
      return memberValue(supply.inner, supply, site);
    case "opener":
      return openerOf(supply, site);
    case "thunk":
    case "factory":
    case "promise":
      return deferralOf(supply, site);
    case "omitted":
    case "missing":
      throw new Error(`${supply.need.name} has no provider, so its container cannot be emitted`);
  }
}

export function writerAt(site: Site): Write {
  return (supply, as) => {
    const expression = expressionFor(supply, site);
    const isLoose = supply.kind === "choice" || (supply.kind === "object" && supply.isPartial);
    return as === "operand" && isLoose ? `(${expression})` : expression;
  };
}

export function isLeftOut(supply: Supply): boolean {
  return supply.kind === "absent" && supply.need.omittable === true;
}

/** `isUnset` tells the members to leave out. */
export function objectOf(members: readonly Supply[], site: Site, isUnset = isLeftOut): string {
  const write = writerAt(site);
  const partsOf = (member: Supply) => {
    const { name, refusesUndefined } = member.need;
    const part = (given: Supply) =>
      refusesUndefined && mayBeUndefined(given)
        ? `...${call(site.context.module.runtime("unlessUndefined"), [quote(name), write(given)])}`
        : property(name, write(given));
    return partsFor(member, "{}", write, part, isUnset);
  };
  return list("{", members.flatMap(partsOf), "}");
}

function mayBeUndefined(supply: Supply): boolean {
  if (supply.kind === "choice") return mayBeUndefined(supply.ifTrue) || mayBeUndefined(supply.ifFalse);
  if (supply.kind === "node") return supply.node.source.type.orUndefined;
  return supply.kind === "argument" ? supply.argument.type.orUndefined : supply.kind === "member";
}

/** The members that are passed are still checked against their types. */
function partialObjectOf({ members, need }: SupplyOf<"object">, site: Site): string {
  const { context } = site;
  const type = context.spell({ ...need.type, orNull: false, orUndefined: false }, need.place);
  const keys = members.map((member) => quote(member.need.name)).join(" | ") || "never";
  return `${objectOf(members, site)} as ${context.module.render(global("Pick"))}<${type}, ${keys}> as ${type}`;
}

function signalOf({ need }: SupplyOf<"signal">, { context, scope }: Site): string {
  return call(`${context.module.runtime("signalOf")}<${context.spell(need.type, need.place)}>`, [context.self(scope)]);
}

function choiceOf({ condition, ifTrue, ifFalse }: SupplyOf<"choice">, write: Write): string {
  return `${write(condition)} ? ${write(ifTrue, "operand")} : ${write(ifFalse)}`;
}

function replaceable(supply: SupplyOf<"node">, site: Site): string {
  const real = instanceOf(supply.node, site, site.started?.get(supply));
  const keys = [...(site.context.replacements?.at(supply).keys() ?? [])];
  const canBeMocked = site.context.replacements && isMockable(supply.node);
  if (keys.length === 0 && !canBeMocked) return real;
  const provider = site.context.keyOf(supply.node);
  return call(`${replacementsAt(site)}.pick`, [
    list("[", keys.map(quote), "]"),
    arrow("()", real),
    ...(provider === keys[0] ? [] : [quote(provider)]),
  ]);
}

export function memberValue(
  whole: Supply,
  { key, isMethod, isIndexed }: Pick<SupplyOf<"member">, "key" | "isMethod" | "isIndexed">,
  site: Site,
): string {
  if (isMethod) return call(site.context.module.runtime("boundMethod"), [expressionFor(whole, site), quote(key)]);
  return writerAt(site)(whole, "operand") + (isIndexed ? `[${quote(key)}]` : access(key));
}

function openerOf({ scope: opened, async }: SupplyOf<"opener">, site: Site): string {
  const { context, task } = site;
  const { container, timing } = context.plan;
  const parent = opened.parent ?? container;
  const opener = parent.parent ? memberOf(parent, openerNameOf(opened), site) : context.word(openerNameOf(opened));
  const inputs = opened.inputs.length > 0 ? context.word("scopeInputs") : "";
  const opening = `${opener}(${inputs})`;
  if (!timing.hasStartTasks(opened)) return `${async ? "async " : ""}(${inputs}) => ${opening}`;
  // If the scope needs the provider that is opening it, that is a loop to report rather than to wait in.
  return `(${inputs}) => ${task ? call(`${task}.during`, [arrow("()", opening)]) : opening}`;
}

function deferralOf(supply: Deferral, site: Site): string {
  const { context } = site;
  const args = supply.kind === "factory" ? supply.args.map((argument) => argumentName(argument, context)) : [];
  const head = `(${args.join(", ")})`;
  const isAsync = isAsyncDeferral(supply);
  const awaited = isAsync ? promiseOf(supply, site, (inside) => expressionFor(supply.inner, inside)) : undefined;
  const closure = arrow(isAsync && !awaited ? `async ${head}` : head, awaited ?? expressionFor(supply.inner, site));
  return supply.kind === "promise" ? call(context.module.runtime("started"), [closure]) : closure;
}
