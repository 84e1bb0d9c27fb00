import { type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import { type Argument, type Need, plainNameOf, slotsOf } from "../data/needs.js";
import type { Node, Supply } from "../data/nodes.js";
import { describeNeed, pathTo } from "../data/paths.js";
import { fits } from "../data/serving.js";
import { retype } from "../fixes/changes.js";
import { shown, snippet, typeOf } from "../fixes/snippets.js";
import { namedCandidates } from "./by-name.js";
import type { Search } from "./search.js";

/** Which needs of a node the arguments of its factory fill: by name, then by type and in order. */
export function placeArguments(node: Node, args: readonly Argument[], search: Search): Placement {
  const whole = place(node, args, search);
  const [argument] = args;
  // An object that no parameter takes whole holds the arguments as its members.
  if (!argument?.members || whole.filled.size > 0) return whole;
  const { filled, faults } = place(node, argument.members, search, true);
  for (const [need, supply] of filled) {
    if (supply.kind !== "argument") continue;
    const inner = { ...supply, argument };
    filled.set(need, { kind: "member", need, inner, key: supply.argument.name, isMethod: false });
  }
  return { filled, faults };
}

interface Placement {
  readonly filled: Map<Need, Supply>;
  readonly faults: Diagnostic[];
}

function place(node: Node, args: readonly Argument[], search: Search, isUnordered = false): Placement {
  const filled = new Map<Need, Supply>();
  const faults: Diagnostic[] = [];
  const { catalog, bindings } = search;
  const slots = slotsOf(node.source.needs).filter((need) => !bindings.has(need) && need.named === undefined);
  const free = (argument: Argument) =>
    slots.filter((need) => !filled.has(need) && fits(argument.type, need.type, catalog));
  const fill = (need: Need, argument: Argument) => filled.set(need, { kind: "argument", need, argument });

  const unplaced = args.filter((argument) => {
    const need = free(argument).find((slot) => plainNameOf(slot) === plainNameOf(argument));
    if (need) fill(need, argument);
    return !need;
  });

  // One that has its parameter's name and only may be left out is meant for that parameter.
  const homeless = unplaced.filter((argument) => {
    const isNamesake = (slot: Need) => !filled.has(slot) && plainNameOf(slot) === plainNameOf(argument);
    const need =
      free(argument).length === 0 &&
      slots.find((slot) => isNamesake(slot) && catalog.isAssignable(argument.type, slot.type));
    if (!need) return true;
    fill(need, argument);
    faults.push(mayBeLeftOut(node, argument, need));
    return false;
  });

  for (const argument of homeless) {
    const rivals = homeless.filter((other) => other.type.key === argument.type.key);
    if (rivals[0] !== argument) continue;
    const assignable = free(argument);
    const same = assignable.filter((need) => need.type.key === argument.type.key);
    const alike = same.length > 0 ? same : assignable.filter((need) => catalog.declares(argument.type, need.type));
    // A parameter that a name serves, or that has a default, is the less likely one to wait for an argument.
    const unserved = alike.filter((need) => namedCandidates(need, search).length === 0);
    const required = unserved.filter((need) => need.absent === undefined);
    const needs = [alike, unserved, required].find((each) => each.length === rivals.length);
    if (needs && (!isUnordered || rivals.length === 1))
      rivals.forEach((rival, index) => needs[index] && fill(needs[index], rival));
    else faults.push(misplaced(node, argument, alike.length > rivals.length || needs ? alike : []));
  }
  return { filled, faults };
}

function mayBeLeftOut(node: Node, argument: Argument, need: Need): Diagnostic {
  const { subject, common } = describeArgument(node, argument);
  const nullish = argument.type.orUndefined && !need.type.orUndefined ? "undefined" : "null";
  const orEmpty = snippet`${typeOf(need)} | ${nullish}`;
  return {
    ...common,
    code: "DI001",
    message: text`${subject} may be ${nullish}, which ${describeNeed(node, need)} does not take`,
    fix: text`make the argument required, or ${retype(text`let ${need.name} (${need.place}) take ${shown(orEmpty)}`, need, orEmpty)}`,
  };
}

function describeArgument(node: Node, { name, type }: Argument) {
  let outermost = node;
  while (outermost.reachedBy?.supply.rule === "decorated") outermost = outermost.reachedBy.from as Node;
  const edge = outermost.reachedBy;
  const factory = edge ? describeNeed(edge.from, edge.need) : "a factory";
  const subject = `the argument ${name}: ${type.label} of ${factory}`;
  const common = { place: edge?.need.place ?? node.source.place, path: pathTo(node) };
  return { subject, common };
}

function misplaced(node: Node, argument: Argument, candidates: readonly Need[]): Diagnostic {
  const { name, type } = argument;
  const { subject, common } = describeArgument(node, argument);
  const { label, place } = node.source;
  if (candidates.length === 0) {
    const fix = text`give ${label} (${place}) a parameter ${name}: ${type.label}, or drop the argument`;
    return { ...common, code: "DI001", message: text`no parameter of ${label} takes ${subject}`, fix };
  }
  return {
    ...common,
    code: "DI004",
    message: text`${candidates.length} parameters of ${label} could take ${subject}`,
    notes: candidates.map((need) => text`candidate: ${need.name} (${need.place})`),
    fix: text`give the argument the name of the parameter that it is for`,
  };
}
