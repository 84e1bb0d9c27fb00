import type { GraphError, GraphNeed, GraphProvider, GraphScope, WiringGraph } from "../../../runtime/graph.js";
import { identityOf, isGuess, severityOf } from "../../diagnostics/diagnostic.js";
import { renderDetails, renderText } from "../../diagnostics/render.js";
import type { Need } from "../data/needs.js";
import { type Hook, isDisposable, type Node, type Rule, type Supply } from "../data/nodes.js";
import type { Construction } from "../data/sources.js";
import { givenNodes } from "../data/supplies.js";
import { groupBy } from "../data/traversal.js";
import { bindingsOf } from "../data/uses.js";
import type { Finding, Wiring } from "../wiring.js";
import { Labels, portablePath } from "./labels.js";

export interface GraphOptions {
  /** The folder that paths are relative to. */
  readonly base: string;
  /** With lines and diagnostics, which a generated file leaves out. */
  readonly detailed: boolean;
}

const kinds: Record<Construction["kind"], GraphProvider["kind"]> = {
  new: "class",
  call: "function",
  generator: "function",
  binder: "function",
  switch: "function",
  options: "value",
  member: "value",
  value: "value",
  input: "input",
};

export function toPublicGraph(wiring: Wiring, options: GraphOptions): WiringGraph {
  const labels = new Labels(wiring);
  const describe = describing(labels, options);
  const findings = new Map(wiring.findings.toReversed().map((finding) => [identityOf(finding.diagnostic), finding]));
  const marks = {
    eager: new Set(wiring.scopes.flatMap((scope) => givenNodes(scope.eager))),
    resolvable: new Set(wiring.scopes.flatMap((scope) => givenNodes(scope.resolvable.map(({ supply }) => supply)))),
    hooks: new Map(wiring.hooks.map((hook) => [hook.node, hook])),
  };
  return {
    version: 1,
    container: wiring.spec.name,
    scopes: wiring.scopes.map(({ id, name, parent, supplies }) => ({
      id,
      name,
      ...(parent && { parent: parent.id }),
      roots: supplies.flatMap((supply) => needsOf(supply, supply.need.name, describe)),
      ...(options.detailed && !parent && deadlinesOf(wiring)),
    })),
    providers: wiring.nodes.map((node) => providerOf(node, marks, labels, describe, options)),
    errors: options.detailed ? [...findings.values()].reverse().map((finding) => errorOf(finding, options.base)) : [],
  };
}

type Describe = (need: Need) => Pick<GraphNeed, "type" | "alias" | "typeFile">;

function describing(labels: Labels, { base, detailed }: GraphOptions): Describe {
  return ({ type, alias, shape }) => {
    // The elements of a collection may be thunks, whose type has no declaration.
    const file = alias?.file ?? type.declaredIn ?? (shape.kind === "collection" ? shape.element.declaredIn : undefined);
    return {
      type: labels.of(type),
      ...(detailed && alias && alias.name !== type.label && { alias: alias.name }),
      ...(detailed && file !== undefined && { typeFile: portablePath(base, file) }),
    };
  };
}

function deadlinesOf({ levels }: Wiring): Pick<GraphScope, "deadlines"> {
  const { start, stop } = levels.deadlines ?? {};
  return start || stop
    ? { deadlines: { ...(start && { start: start.written }), ...(stop && { stop: stop.written }) } }
    : {};
}

interface Marks {
  readonly eager: ReadonlySet<Node>;
  readonly resolvable: ReadonlySet<Node>;
  readonly hooks: ReadonlyMap<Node, Hook>;
}

function providerOf(
  node: Node,
  marks: Marks,
  labels: Labels,
  describe: Describe,
  { base, detailed }: GraphOptions,
): GraphProvider {
  const { source, name, lifetime, owner, supplies, groups = [] } = node;
  const { construction } = source;
  const { kind } = construction;
  const hook = marks.hooks.get(node);
  const needs = supplies.flatMap((supply) => needsOf(supply, supply.need.name, describe)).map(marking(node));
  if (needs[0] && hook?.targets)
    needs[0] = { ...needs[0], rule: "hook", providers: hook.targets.map(({ index }) => index) };
  const type = kind === "binder" ? "unknown[]" : labels.of(source.type);
  return {
    id: node.index,
    name: source.label,
    ...(type !== source.label && !hook && { type }),
    ...(name !== undefined && { named: name }),
    kind: kinds[kind],
    lifetime,
    scope: owner.id,
    ...((source.async || hook?.async) && { async: true }),
    ...(isDisposable(node) && { disposable: true }),
    ...(marks.eager.has(node) && { eager: true }),
    ...(marks.resolvable.has(node) && { resolvable: true }),
    ...modifiersOf(node),
    ...(hook && { hook: hook.phase }),
    ...(detailed && kind === "value" && { expression: construction.written }),
    ...(detailed && groups.length > 0 && { groups }),
    file: portablePath(base, source.place.file),
    ...(detailed && { line: source.place.line, column: source.place.column }),
    needs,
  };
}

function modifiersOf(node: Node): Partial<GraphProvider> {
  const { lazy, into, keyedBy, spread, isCondition } = node.provider ?? {};
  const [first = [], ...others] = node.sides;
  const when = first
    .filter(({ condition, side }) =>
      others.every((each) => each.some((guard) => guard.condition === condition && guard.side === side)),
    )
    .map(({ condition, side }) => ({ condition: condition.index, side }));
  return {
    ...(lazy && { lazy: true }),
    ...(isCondition && { condition: true }),
    ...(when.length > 0 && { when }),
    ...(into && { into }),
    ...(keyedBy && { keyedBy: keyedBy.written }),
    ...(spread && { spread: true }),
  };
}

/** Tells a need that is empty on purpose from one that is left so. */
function marking(node: Node): (need: GraphNeed) => GraphNeed {
  const absent = [...bindingsOf(node)].flatMap(([slot, { kind }]) => (kind === "absent" ? slot.name : []));
  return (need) =>
    need.rule === "optional" && absent.includes(need.name.split(".").at(-1) ?? "") ? { ...need, absent: true } : need;
}

/** One need for each name, with the providers of both sides. A side that has one says how it was matched. */
function merged(needs: readonly GraphNeed[]): GraphNeed[] {
  return groupBy(needs, ({ name }) => name).flatMap((sides) => {
    const telling =
      sides.find(({ rule }) => rule === "missing") ?? sides.find(({ providers }) => providers.length > 0) ?? sides[0];
    return telling ? [{ ...telling, providers: [...new Set(sides.flatMap(({ providers }) => providers))] }] : [];
  });
}

function needsOf(supply: Supply, name: string, describe: Describe): GraphNeed[] {
  const type = describe(supply.need);
  switch (supply.kind) {
    case "node":
      return [{ name, ...type, rule: publicRule(supply.rule), providers: [supply.node.index] }];
    case "choice":
      return merged([supply.ifTrue, supply.ifFalse].flatMap((side) => needsOf(side, name, describe)));
    case "omitted":
      return [];
    case "literal":
      return [{ name, ...type, rule: supply.rule, providers: [], value: supply.label }];
    case "absent":
      return [{ name, ...type, rule: "optional", providers: [] }];
    case "argument":
    case "signal":
    case "missing":
      return [{ name, ...type, rule: supply.kind, providers: [] }];
    case "opener":
      return [{ name, ...type, rule: "opener", providers: [], opens: supply.scope.id }];
    case "collection": {
      const items = supply.items.flatMap((item) => needsOf(item.supply, name, describe));
      const rule = items.some((item) => item.rule === "missing") ? "missing" : "collection";
      return [
        {
          name,
          ...type,
          rule,
          providers: [...new Set(items.flatMap((item) => item.providers))],
          ...(items.some(({ via }) => via) && { via: "thunk" as const }),
        },
      ];
    }
    case "thunk":
    case "promise":
    case "factory":
      return needsOf(supply.inner, name, describe).map((inner) => ({ ...inner, via: supply.kind }));
    case "member":
      return needsOf(supply.inner, name, describe);
    case "object":
      return supply.members.flatMap((member) => needsOf(member, `${name}.${member.need.name}`, describe));
  }
}

/** What an owner builds for itself is no need, so those rules never show. */
function publicRule(rule: Rule): GraphNeed["rule"] {
  return rule === "eager" || rule === "condition" || rule === "resolvable" ? "type" : rule;
}

function errorOf({ diagnostic, nodes, need }: Finding, base: string): GraphError {
  const { code, message, place } = diagnostic;
  return {
    code,
    severity: severityOf(diagnostic),
    ...(isGuess(diagnostic) && { guess: true }),
    ...(need !== undefined && { need }),
    message: renderText(message, base),
    details: renderDetails(diagnostic, base),
    file: portablePath(base, place.file),
    line: place.line,
    column: place.column,
    providers: [...new Set(nodes.map((node) => node.index))],
  };
}
