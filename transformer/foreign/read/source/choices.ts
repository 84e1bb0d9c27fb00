// Lists and alternatives that are written out in the source, each member with the conditions under which it counts.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { groupBy } from "../../../group-by.js";
import { exclude, isAmong, type Side } from "../old-graph.js";
import { descendants, hasBody, resultsOf, unwrapped, wrapped } from "./codebase.js";
import { type Conditions, opposite } from "./conditions.js";
import type { Surroundings } from "./copy.js";
import { argumentsOf, at, calling, type Value, valueOf } from "./values.js";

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
    private readonly conditions: Conditions,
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
      if (known !== undefined) return under(known ? left : right);
    }
    const callee = ts.isCallExpression(node) && values.functionOf(at(node.expression, resolved));
    if (!callee) return [{ value, when }];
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
      const under = both(when, ...this.sidesOf(at(part, value)));
      return under ? this.branches(at(part, value), under) : [];
    });
  }

  /** The members of a list, through spreads, conditions and the usual ways to put one together. */
  elements(value: Value | undefined, when: readonly Side[] = [], depth = 0): Choice[] {
    if (!value) return [];
    const listed = this.alternatives(value, when).flatMap((choice) => {
      const members = (depth < maxDepth && this.membersOf(choice, depth + 1)) || [{ ...choice, isUnreadable: true }];
      return choice.value === value ? members : this.withAdded(members, choice, depth + 1);
    });
    return this.withAdded(listed, { value, when }, depth + 1);
  }

  /** What the arguments of a call or the parts of an array literal come to. */
  spread(parts: readonly Value[], when: readonly Side[] = [], depth = 0): Choice[] {
    return parts.flatMap((part) =>
      ts.isSpreadElement(part.node)
        ? this.elements(at(part.node.expression, part), when, depth)
        : this.alternatives(part, when),
    );
  }

  /** The conditions under which a node runs, from `around` inwards. */
  sidesAround(value: Value, around: TS.Node): (Side | boolean)[] {
    const sides: (Side | boolean)[][] = [];
    for (let node = value.node; node !== around && node.parent; node = node.parent)
      sides.unshift(this.sidesOf(at(node, value)));
    return sides.flat();
  }

  /** The conditions under which a node runs, given that its parent does. */
  private sidesOf(value: Value): (Side | boolean)[] {
    const { node } = value;
    const { parent } = node;
    const test = (condition: TS.Node, holds: boolean) => {
      const side = this.conditions.sideOf(at(condition, value));
      return holds ? side : opposite(side);
    };
    if (ts.isIfStatement(parent) && node !== parent.expression)
      return [test(parent.expression, node === parent.thenStatement)];
    if (ts.isConditionalExpression(parent) && node !== parent.condition)
      return [test(parent.condition, node === parent.whenTrue)];
    if (ts.isBinaryExpression(parent) && node === parent.right && /^(&&|\|\|)$/.test(parent.operatorToken.getText()))
      return [test(parent.left, parent.operatorToken.getText() === "&&")];
    if (ts.isCaseOrDefaultClause(node)) return this.sidesOfCase(node, value);
    if (!ts.isBlock(parent)) return [];
    const guards = parent.statements.filter(
      (each): each is TS.IfStatement => each.end <= node.pos && ts.isIfStatement(each),
    );
    return guards.flatMap((guard) => {
      const sides = [];
      for (
        let each: TS.Statement | undefined = guard;
        each && ts.isIfStatement(each) && endsInReturn(each.thenStatement);
        each = each.elseStatement
      )
        sides.push(test(each.expression, false));
      return sides;
    });
  }

  /** Cases that share their statements are one condition, and a switch is a chain of those. */
  private sidesOfCase(clause: TS.CaseOrDefaultClause, around: Value): (Side | boolean)[] {
    const { clauses, parent: statement } = clause.parent;
    const arms = groupBy(clauses, (each) =>
      clauses.find((other) => other.pos >= each.pos && other.statements.length > 0),
    );
    const previous = [...arms.keys()].findLast((each) => each && each.pos < clause.pos);
    if (previous && !leaves(previous.statements.at(-1)))
      this.around.reading.note(
        clause,
        "The case before this one falls through into it. The spec takes the two to be apart.",
      );
    const isDefault = arms.get(clause)?.some(ts.isDefaultClause);
    return [...arms].flatMap(([arm, own]) => {
      if (!arm || own.some(ts.isDefaultClause) || (!isDefault && arm.pos > clause.pos)) return [];
      const cases = own.filter(ts.isCaseClause).map(({ expression }) => at(expression, around));
      const side = this.conditions.sideOf(at(statement.expression, around), ...cases);
      return arm === clause ? side : opposite(side);
    });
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
    if (method === "filter" && first?.node.getText() === "Boolean") return this.elements(receiver, when, depth);
    const callback = method === "map" && first ? values.functionOf(first) : undefined;
    if (!callback) return undefined;
    return this.elements(receiver, when, depth).flatMap((element) => {
      if (element.isUnreadable) return [element];
      const bindings = calling(callback, element.value, [element.value]);
      return resultsOf(callback.node).flatMap((result) => {
        const under = both(element.when, ...this.sidesAround({ node: result, bindings }, callback.node));
        return under ? this.alternatives({ node: result, bindings }, under) : [];
      });
    });
  }

  /** Adds what is put into a list by way of any variable that holds it. */
  private withAdded(listed: Choice[], { value, when }: Choice, depth: number): Choice[] {
    const mentions =
      depth > maxDepth ? [] : this.around.reading.values.trail(value).flatMap((each) => this.mentionsOf(each));
    return mentions.reduce((members, { mention, holder }) => {
      const { parent } = wrapped(mention);
      const method = ts.isPropertyAccessExpression(parent) ? parent.name.text : "";
      if (!/^(push|unshift|splice|pop|shift)$/.test(method) || !ts.isCallExpression(parent.parent)) return members;
      const call = at(parent.parent, holder);
      const around = ts.findAncestor(holder.node, (each) => hasBody(each) || ts.isSourceFile(each))!;
      const under = both(when, ...this.sidesAround(call, around));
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
      return plain.length === node.properties.length
        ? plain.map((property) => at(valueOf(property), object))
        : undefined;
    }
    const module = ts.isSourceFile(node) && codebase.checker.getSymbolAtLocation(node);
    if (!module) return undefined;
    const exported = codebase.checker.getExportsOfModule(module);
    return exported.flatMap((each) => codebase.unaliased(each).valueDeclaration ?? []).map((each) => at(each));
  }
}

function endsInReturn(statement: TS.Statement): boolean {
  const last = ts.isBlock(statement) ? statement.statements.at(-1) : statement;
  return last !== undefined && ts.isReturnStatement(last);
}

function leaves(statement: TS.Statement | undefined): boolean {
  if (!statement || ts.isBlock(statement)) return !!statement && leaves(statement.statements.at(-1));
  return ts.isBreakStatement(statement) || ts.isReturnStatement(statement) || ts.isThrowStatement(statement);
}
