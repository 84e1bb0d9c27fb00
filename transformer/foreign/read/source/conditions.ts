// The tests that decide what is registered. Those that are written alike are one condition, and so one `when`.
import { ts } from "../../../project/compiler.js";
import { type Code, code, joined, plainText } from "../code.js";
import type { OldNeed, OldProvider, OldType, Side } from "../old-graph.js";
import { excerpt, unwrapped } from "./codebase.js";
import { attempt, CannotCopy, Copy, type Surroundings } from "./copy.js";
import { laterChanges } from "./timing.js";
import { awaits } from "./purity.js";
import { at, type Value } from "./values.js";

export function opposite(side: Side | boolean): Side | boolean {
  return typeof side === "boolean" ? !side : { ...side, holds: !side.holds };
}

export class Conditions {
  private readonly byKey = new Map<string, OldProvider>();
  private readonly boolean: OldType;

  constructor(
    private readonly around: Surroundings,
    /** The answer to a test that asks the container itself. */
    private readonly answer: (test: Value) => Side | boolean | undefined = () => undefined,
  ) {
    this.boolean = around.reading.types.of(around.reading.codebase.checker.getBooleanType());
  }

  /** The side on which `test` is truthy, or equals one of `cases`. A boolean if that is known already. */
  sideOf(test: Value, ...cases: Value[]): Side | boolean {
    const { reading } = this.around;
    const node = unwrapped(test.node);
    if (cases.length === 0) {
      if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
        return opposite(this.sideOf(at(node.operand, test)));
      const known =
        (this.mayChange(at(node, test)) ? undefined : reading.values.truth(test)) ?? this.answer(at(node, test));
      if (known !== undefined) return known;
    }
    const assumed = this.assumed(at(node, test), cases);
    if (assumed !== undefined) return assumed;
    const label = `the condition ${[node, ...cases.map((each) => each.node)].map(excerpt).join(" === ")}`;
    const [body, needs] = this.copyOf(label, at(node, test), cases);
    const key = this.keyOf(body, needs);
    const condition =
      this.byKey.get(key) ??
      reading.provider(label, node, { kind: "inline", body, isAsync: false }, { needs, type: this.boolean });
    this.byKey.set(key, condition);
    for (const { node, why } of laterChanges(reading, at(unwrapped(test.node), test)))
      reading.unread(node, why, [condition]);
    return { condition, holds: true };
  }

  private keyOf(body: Code, needs: readonly OldNeed[]): string {
    const { asks } = this.around.reading;
    const words = [
      plainText(body).replace(/("(\\.|[^"])*"|'(\\.|[^'])*'|`(\\.|[^`])*`)|\s/g, "$1"),
      body.filter((part) => typeof part !== "string"),
    ];
    return JSON.stringify([words, needs.map((need) => asks.get(need)?.token?.key ?? need.providers[0]?.place)]);
  }

  /** The answer to a test, if the reading assumes a value for what it tests. */
  private assumed(test: Value, cases: readonly Value[]): boolean | undefined {
    const { reading } = this.around;
    const { settings, values } = reading;
    const { node } = test;
    if (!settings || laterChanges(reading, test).length > 0) return undefined;
    const textOf = (value: Value) => {
      const { node: literal } = values.resolve(value);
      return ts.isStringLiteralLike(literal) ? literal.text : "";
    };
    if (cases.length === 0 && ts.isBinaryExpression(node) && textOf(at(node.right, test))) {
      const operator = node.operatorToken.getText();
      if (operator === "===" || operator === "!==") {
        const isEqual = this.assumed(at(unwrapped(node.left), test), [at(node.right, test)]);
        return isEqual === undefined ? undefined : isEqual === (operator === "===");
      }
    }
    const texts = cases.map(textOf);
    if (texts.includes("")) return undefined;
    return settings.answer(this.keyOf(...this.copyOf("a setting", test, [])), excerpt(node), texts);
  }

  /** Any code may write to the members of an object that a variable holds. */
  private mayChange(value: Value): boolean {
    const { node } = value;
    if (ts.isBinaryExpression(node))
      return [node.left, node.right].some((each) => this.mayChange(at(unwrapped(each), value)));
    if (!ts.isPropertyAccessExpression(node)) return false;
    const owner = at(unwrapped(node.expression), value);
    const { node: object } = this.around.reading.values.resolve(owner);
    return (ts.isObjectLiteralExpression(object) && ts.isVariableDeclaration(object.parent)) || this.mayChange(owner);
  }

  private copyOf(label: string, test: Value, cases: readonly Value[]): [Code, OldNeed[]] {
    const { reading } = this.around;
    const { node } = test;
    const copy = new Copy(this.around);
    const copied = attempt(() => {
      if (awaits(node)) throw new CannotCopy("it waits for something");
      const body = copy.of(test);
      if (copy.prelude.size > 0) throw new CannotCopy("it keeps state in a variable outside it");
      const subject = /^[\w$.]+$/.test(plainText(body)) || ts.isCallExpression(node) ? body : code`(${body})`;
      if (cases.length > 0)
        return joined(
          cases.map((each) => code`${subject} === ${copy.of(each)}`),
          " || ",
        );
      const type = reading.types.ofExpression(node);
      return type.id === this.boolean.id && type.orEmpty === "" ? body : code`Boolean(${body})`;
    });
    if (!(copied instanceof CannotCopy)) return [copied, copy.needs];
    const input = Object.assign(reading.input(label, node, copied.message, this.boolean), { name: "condition" });
    return [["condition"], [reading.need("condition", node, input, { type: this.boolean })]];
  }
}
