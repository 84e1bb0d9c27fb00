// Before Nest 11, two dynamic modules are one if they serialise alike. A class counts by its name there, and a function
// by its text, whatever variables it closes over.
import { ts } from "../../../project/compiler.js";
import { hasBody } from "../source/codebase.js";
import { argumentsOf, at, evaluationOf, type Value } from "../source/values.js";
import { registrationOf } from "./builder.js";
import type { Objects } from "./objects.js";
import type { Source } from "./source.js";

const maxDepth = 12;

/** Unset if that cannot be told. */
export function serialiseAlike(source: Source, objects: Objects, first: Value, second: Value): boolean | undefined {
  const { values, choices } = source;
  const all = (answers: (boolean | undefined)[]) =>
    answers.includes(false) ? false : answers.every(Boolean) || undefined;
  const pairwise = (ones: readonly Value[], others: readonly Value[], depth: number) =>
    ones.length === others.length && all(ones.map((each, index) => compare(each, others[index]!, depth + 1)));

  const compare = (left: Value, right: Value, depth: number): boolean | undefined => {
    const [one, other] = [values.resolve(left), values.resolve(right)];
    if (evaluationOf(one) === evaluationOf(other)) return true;
    if (depth > maxDepth) return undefined;
    const [text, otherText] = [plainly(one), plainly(other)];
    if (text !== undefined && otherText !== undefined) return text === otherText;

    if (ts.isArrayLiteralExpression(one.node) && ts.isArrayLiteralExpression(other.node)) {
      const lists = [left, right].map((each) => choices.elements(each));
      const isSure = lists.flat().every((each) => !each.isUnreadable && each.when.length === 0);
      const [ones = [], others = []] = lists.map((list) => list.map(({ value }) => value));
      return isSure ? pairwise(ones, others, depth) : undefined;
    }
    if (ts.isObjectLiteralExpression(one.node) && ts.isObjectLiteralExpression(other.node)) {
      const [keys, otherKeys] = [keysOf(one), keysOf(other)];
      if (!keys || !otherKeys) return undefined;
      const membersOf = (object: Value) => keys.flatMap((key) => values.member(object, key) ?? []);
      return keys.join() === otherKeys.join() && pairwise(membersOf(one), membersOf(other), depth);
    }
    if (!ts.isCallExpression(one.node) || !ts.isCallExpression(other.node)) return undefined;
    if (one.node.expression.getText() !== other.node.expression.getText()) return depth === 0 ? false : undefined;
    const registration = registrationOf(source, one);
    if (objects.truth(registration?.builder.settings, "alwaysTransient") !== false) return false;
    if (!registration && !objects.isPackageCall(one)) return undefined;
    return pairwise(argumentsOf(one), argumentsOf(other), depth);
  };

  const plainly = (value: Value): string | undefined => {
    const { node } = value;
    if (hasBody(node)) return node.getText().replace(/\s+/g, "");
    if (ts.isClassLike(node)) return node.name?.text;
    if (ts.isNumericLiteral(node) || /^(true|false|null)$/.test(node.getText())) return `=${node.getText()}`;
    return values.text(value);
  };

  const keysOf = (object: Value): string[] | undefined => {
    const { node } = values.resolve(object);
    if (!ts.isObjectLiteralExpression(node)) return undefined;
    const keys = node.properties.flatMap((each) =>
      ts.isSpreadAssignment(each)
        ? (keysOf(at(each.expression, values.resolve(object))) ?? [undefined])
        : [values.nameOf(each.name, object)],
    );
    return keys.every((key) => key !== undefined) ? [...new Set(keys)] : undefined;
  };

  return compare(first, second, 0);
}
