// Which tokens a computed one may turn out to be, as far as its type and its fixed text tell.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { unwrapped } from "./codebase.js";
import type { Reading } from "./reading.js";
import type { Token } from "./tokens.js";
import { at, type Value } from "./values.js";

export type TokenTest = (token: Token) => boolean;

/** Unset if it may be any. */
export function possibleTokens(reading: Reading, computed: Value): TokenTest | undefined {
  const { checker } = reading.codebase;
  const declared = checker.getTypeAtLocation(unwrapped(computed.node));
  const type = checker.getBaseConstraintOfType(declared) ?? declared;
  const tests = (type.isUnion() ? type.types : [type]).map((each) => testFor(each, () => startOf(reading, computed)));
  if (!tests.every((test) => test !== undefined)) return undefined;
  return (token) => isUnknown(token) || tests.some((test) => test(token));
}

function testFor(type: TS.Type, start: () => string): TokenTest | undefined {
  if (type.isStringLiteral()) return (token) => textOf(token) === type.value;
  if (type.flags & ts.TypeFlags.StringLike) return (token) => textOf(token)?.startsWith(start()) ?? false;
  if (type.flags & ts.TypeFlags.ESSymbolLike) return (token) => !token.class && textOf(token) === undefined;
  return type.getConstructSignatures().length > 0 ? (token) => !!token.class : undefined;
}

/** The text that a template or a sum is sure to begin with. */
function startOf(reading: Reading, value: Value): string {
  const resolved = reading.values.resolve(value);
  const { node } = resolved;
  if (ts.isTemplateExpression(node)) return node.head.text;
  const isSum = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
  const left = isSum && at(node.left, resolved);
  return left ? (reading.values.text(left) ?? startOf(reading, left)) : "";
}

function textOf({ key }: Token): string | undefined {
  return key.startsWith('"') ? (JSON.parse(key) as string) : undefined;
}

/** Whether its own value is not known either, as for a package's constant or what a package's function makes. */
function isUnknown(token: Token): boolean {
  if (token.class || textOf(token) !== undefined) return false;
  return !!token.isOpaque || !!token.declaration || /^\w+\(/.test(token.key);
}
