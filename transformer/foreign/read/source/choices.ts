// Lists and alternatives that are written out in the source, each member with the conditions under which it counts.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { exclude, isAmong, type Side } from "../old-graph.js";
import { descendants, hasBody, resultsOf, unwrapped, wrapped } from "./codebase.js";
import { type Conditions, opposite } from "./conditions.js";
import type { Surroundings } from "./copy.js";
import { doubtsAround, sidesAround, sidesOf } from "./guards.js";
import { requiresAbsentFile } from "./loads.js";
import { argumentsOf, at, calling, callingWith, type Value, valueOf } from "./values.js";

export interface Choice {
  readonly value: Value;
  readonly when: readonly Side[];
  /** It stands for a list whose members cannot be told. */
  readonly isUnreadable?: true;
}

const maxDepth = 16;

/** Unset if the sides contradict each other. */
export function both(when: readonly Side[], ...sides: readonly (Side | boolean)[]): readonly Side[] | undefined {
  if (sides.includes(false)) return undefined;
  const added = sides.filter((side) => typeof side !== "boolean");
  const all = [...when, ...added].filter((side, index, each) => !isAmong(side, each.slice(0, index)));
  return exclude(all, all) ? undefined : all;
}

export class Choices {
  constructor(
    private readonly around: Surroundings,
    readonly conditions: Conditions,
  ) {}

  /** What the value may be. One that is falsy is left out. */
  alternatives(value: Value, when: readonly Side[] | undefined = [], depth = 0): Choice[] {
    const { values } = this.around.reading;
    const resolved = values.resolve(value);
    const { node } = resolved;
    const under = (part: Value, ...sides: (Side | boolean)[]) => {
      const narrowed = both(when, ...sides);
      return narrowed ? this.alternatives(part, narrowed, depth + 1) : [];
    };
    if (depth > maxDepth) return [{ value, when }];
    if (values.truth(resolved) === false) return [];
    if (ts.isConditionalExpression(node)) {
      const side = this.conditions.sideOf(at(node.condition, resolved));
      return [...under(at(node.whenTrue, resolved), side), ...under(at(node.whenFalse, resolved), opposite(side))];
    }
    if (ts.isBinaryExpression(node)) {
      const [left, right, operator] = [at(node.left, resolved), at(node.right, resolved), node.operatorToken.getText()];
      if (operator === "&&") return under(right, this.conditions.sideOf(left));
      const known = operator === "||" || operator === "??" ? values.truth(left) : undefined;
      // `??` keeps a value that is falsy, as long as it is there.
      if (
        known ||
        (known === false && (operator === "||" || !/^(false|0|""|'')$/.test(values.resolve(left).node.getText())))
      )
        return under(known ? left : right);
    }
    const callee = ts.isCallExpression(node) && values.functionOf(at(node.expression, resolved));
    if (!callee || callee.node.asteriskToken) return [{ value, when }];
    const bindings = calling(callee, resolved);
    return resultsOf(callee.node).flatMap((expression) => {
      const result = { node: expression, bindings };
      return under(result, ...this.sidesAround(result, callee.node));
    });
  }

  /** The sides of `a ? b : c` if one of them fetches something, which may exist on that side alone. */
  branches(value: Value, when: readonly Side[] = []): Choice[] {
    const node = unwrapped(value.node);
    const fetches = (part: TS.Node) =>
      descendants(part, ts.isCallExpression).some((call) => this.around.dialect.fetchOf(at(call, value)));
    if (!ts.isConditionalExpression(node) || ![node.whenTrue, node.whenFalse].some(fetches)) return [{ value, when }];
    return [node.whenTrue, node.whenFalse].flatMap((part) => {
      const under = both(when, ...sidesOf(this.conditions, at(part, value)));
      return under ? this.branches(at(part, value), under) : [];
    });
  }

  /** The members of a list, through spreads, conditions and the usual ways to put one together. */
  elements(value: Value | undefined, when: readonly Side[] = [], depth = 0): Choice[] {
    if (!value) return [];
    const { values } = this.around.reading;
    const [choices, doubts] = values.watching(() => this.alternatives(value, when));
    const followed = new Set<TS.Node>();
    const listed = choices.flatMap((choice) => {
      const members = (depth < maxDepth && this.membersOf(choice, depth + 1)) || [{ ...choice, isUnreadable: true }];
      return choice.value === value ? members : this.withAdded(members, choice, depth + 1, followed);
    });
    const members = this.withAdded(listed, { value, when }, depth + 1, followed);
    const changes = choices.flatMap((choice) => values.changes.of(values.resolve(choice.value).node));
    const unread = [...doubts, ...changes.filter(({ node }) => !followed.has(node))];
    return [...members, ...unread.map(({ node }) => ({ value: at(node), when, isUnreadable: true as const }))];
  }

  /** What the arguments of a call or the parts of an array literal come to. */
  spread(parts: readonly Value[], when: readonly Side[] = [], depth = 0): Choice[] {
    return parts.flatMap((part) =>
      ts.isSpreadElement(part.node)
        ? this.elements(at(part.node.expression, part), when, depth)
        : this.alternatives(part, when),
    );
  }

  /** The conditions under which a node runs, from `around` inwards. Whatever else may decide that is doubted. */
  sidesAround(value: Value, around: TS.Node): (Side | boolean)[] {
    for (const doubt of doubtsAround(value.node, around)) this.around.reading.values.doubt(doubt);
    return sidesAround(this.conditions, value, around);
  }

  private membersOf({ value, when }: Choice, depth: number): Choice[] | undefined {
    const { values } = this.around.reading;
    const list = values.resolve(value);
    const { node } = list;
    const members = (parts: readonly Value[]) => this.spread(parts, when, depth);
    if (ts.isArrayLiteralExpression(node)) return members(node.elements.map((element) => at(element, list)));
    const call = ts.isParameter(node) && node.dotDotDotToken && list.bindings.get(node.parent.parameters);
    const passed = call && ts.isCallExpression(call.node) ? argumentsOf(call) : undefined;
    const before = ts.isParameter(node) ? node.parent.parameters.length - 1 : 0;
    if (passed?.slice(0, before).every((each) => !ts.isSpreadElement(each.node))) return members(passed.slice(before));
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
    const [receiver, given] = [at(node.expression.expression, list), argumentsOf(list)];
    const [first] = given;
    if (node.expression.getText() === "Object.values" && first) {
      const parts = this.valuesIn(values.resolve(first));
      return parts && members(parts);
    }
    const method = node.expression.name.text;
    if (method === "concat") return [receiver, ...given].flatMap((part) => this.elements(part, when, depth));
    if (method === "slice" && !first) return this.elements(receiver, when, depth);
    if (method === "filter" && first?.node.getText() === "Boolean") return this.elements(receiver, when, depth);
    const callback = method === "map" && first ? values.functionOf(first) : undefined;
    if (!callback) return undefined;
    return this.elements(receiver, when, depth).flatMap((element) => {
      if (element.isUnreadable) return [element];
      const bindings = callingWith(callback, element.value);
      return resultsOf(callback.node).flatMap((result) => {
        const under = both(element.when, ...this.sidesAround({ node: result, bindings }, callback.node));
        return under ? this.alternatives({ node: result, bindings }, under) : [];
      });
    });
  }

  /** Adds what is put into a list by way of any variable that holds it. */
  private withAdded(listed: Choice[], { value, when }: Choice, depth: number, followed: Set<TS.Node>): Choice[] {
    const mentions =
      depth > maxDepth ? [] : this.around.reading.values.trail(value).flatMap((each) => this.mentionsOf(each));
    return mentions.reduce((members, { mention, holder }) => {
      const { parent } = wrapped(mention);
      const method = ts.isPropertyAccessExpression(parent) ? parent.name.text : "";
      if (!/^(push|unshift|splice|pop|shift|sort|reverse|fill)$/.test(method) || !ts.isCallExpression(parent.parent))
        return members;
      const call = at(parent.parent, holder);
      const around = ts.findAncestor(holder.node, (each) => hasBody(each) || ts.isSourceFile(each))!;
      followed.add(call.node);
      if (method === "push" && requiresAbsentFile(this.around.reading.codebase, parent.parent)) return members;
      if (doubtsAround(call.node, around).length > 0) return [...members, { value: call, when, isUnreadable: true }];
      const isInOrder = ts.findAncestor(value.node, (each) => hasBody(each) || ts.isSourceFile(each)) === around;
      if (isInOrder && call.node.pos >= value.node.end && isTakenAtOnce(value.node)) return members;
      const under = both(when, ...sidesAround(this.conditions, call, around));
      if (!under) return members;
      if (method === "unshift") return [...this.spread(argumentsOf(call), under, depth), ...members];
      if (method === "push") return [...members, ...this.spread(argumentsOf(call), under, depth)];
      return [...members, { value: call, when: under, isUnreadable: true }];
    }, listed);
  }

  /** Of a variable or parameter, or of a member of the object that a variable holds. */
  private mentionsOf(holder: Value): { mention: TS.Node; holder: Value }[] {
    const { codebase } = this.around.reading;
    const { node } = holder;
    if (ts.isVariableDeclaration(node) || ts.isParameter(node))
      return codebase.referencesTo(node).map((mention) => ({ mention, holder }));
    const property = node.parent && wrapped(node).parent;
    if (!property || !ts.isObjectLiteralElement(property)) return [];
    return codebase
      .accessesTo(property.parent)
      .filter(({ name }) => name.text === property.name?.getText())
      .map((mention) => ({ mention, holder }));
  }

  /** Of an object literal, or of a module that is imported whole. */
  private valuesIn(object: Value): Value[] | undefined {
    const { node } = object;
    const { codebase } = this.around.reading;
    if (ts.isObjectLiteralExpression(node)) {
      const plain = node.properties.filter((property) => !ts.isSpreadAssignment(property));
      return plain.length === node.properties.length && this.around.reading.values.changes.of(node).length === 0
        ? plain.map((property) => at(valueOf(property), object))
        : undefined;
    }
    const module = ts.isSourceFile(node) && codebase.checker.getSymbolAtLocation(node);
    if (!module) return undefined;
    const exported = codebase.checker.getExportsOfModule(module);
    return exported.flatMap((each) => codebase.unaliased(each).valueDeclaration ?? []).map((each) => at(each));
  }
}

/** Whether the list's members are taken there and then, so that what is added later does not count. */
function isTakenAtOnce(use: TS.Node): boolean {
  const { parent } = wrapped(use);
  return ts.isSpreadElement(parent) || ts.isForOfStatement(parent) || ts.isPropertyAccessExpression(parent);
}
