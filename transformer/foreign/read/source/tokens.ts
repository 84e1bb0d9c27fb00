// The keys that old containers register things under.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { idOf, isSource, lastName, nameOfClass, unwrapped } from "./codebase.js";
import { argumentsOf, at, evaluationOf, type Value, type Values } from "./values.js";

export interface Token {
  /** The same for the same token, however it is written. */
  readonly key: string;
  readonly label: string;
  readonly class?: TS.ClassDeclaration;
  /** Where a class or constant is declared. */
  readonly declaration?: TS.Node;
  /** Only the constant that holds it is known, so it may be equal to a token with another key. */
  readonly isOpaque?: boolean;
}

export function textToken(text: string): Token {
  return { key: JSON.stringify(text), label: text };
}

export function classToken(declaration: TS.ClassDeclaration): Token {
  return { key: idOf(declaration), label: nameOfClass(declaration), class: declaration, declaration };
}

/** The token that a package's function makes of these arguments, as in `getRepositoryToken(User)`. */
export function madeToken(values: Values, kind: string, given: readonly Value[]): Token | undefined {
  const parts = given.flatMap((argument) => tokenOf(values, argument) ?? []);
  if (parts.length < given.length) return undefined;
  return {
    key: `${kind}(${parts.map(({ key }) => key).join()})`,
    label: [...parts.map((p) => p.label), kind].join(" "),
  };
}

/** Wrappers that only put off naming a class: `forwardRef(() => X)` and its kin. */
const deferrals = /^(forwardRef|delay|LazyServiceIdentifi?er)$/;

export function undeferred(values: Values, value: Value): Value {
  const resolved = values.resolve(value);
  const isDeferral =
    ts.isCallOrNewExpression(resolved.node) && deferrals.test(lastName(resolved.node.expression) ?? "");
  const [thunk] = isDeferral ? argumentsOf(resolved) : [];
  const callee = thunk && values.functionOf(thunk);
  return callee && !ts.isBlock(callee.node.body) ? values.resolve(at(callee.node.body, callee)) : resolved;
}

/** A constant is a token even if its value cannot be read. Unset if only running the code would tell. */
export function tokenOf(values: Values, value: Value | undefined): Token | undefined {
  return value && (readToken(values, value) ?? opaqueToken(values, value));
}

/** The last constant on the way to the value, or a member of one that nothing changes. */
function opaqueToken(values: Values, value: Value): Token | undefined {
  const trail = values.trail(value);
  const names = trail.filter(({ node }) => lastName(node) !== undefined);
  const constant = names.flatMap((each) => values.constantOf(each) ?? []).at(-1);
  const last = trail.at(-1)!;
  const { node } = last;
  const isMember =
    ts.isPropertyAccessExpression(node) &&
    !ts.isObjectLiteralExpression(values.resolve(at(node.expression, last)).node);
  const owner = isMember ? opaqueToken(values, at(node.expression, last)) : undefined;
  if (owner && isMember)
    return {
      key: `${owner.key}.${node.name.text}`,
      label: constant?.name.getText() ?? `${owner.label}.${node.name.text}`,
      isOpaque: true,
    };
  return constant && { key: idOf(constant), label: constant.name.getText(), isOpaque: true };
}

function readToken(values: Values, value: Value): Token | undefined {
  const resolved = undeferred(values, value);
  const { node } = resolved;
  if (ts.isClassDeclaration(node)) return classToken(node);
  const text = values.text(resolved);
  const label = lastName(value.node) ?? "token";
  // Two constants of a package may have one type, and so one declaration of their members.
  if (!isSource(node) && text === undefined && ts.isTypeElement(node)) {
    const access = values.trail(value).at(-2);
    const owner =
      access && ts.isPropertyAccessExpression(access.node) && tokenOf(values, at(access.node.expression, access));
    return owner ? { key: `${owner.key}.${lastName(access.node)}`, label, declaration: node } : undefined;
  }
  if (!isSource(node)) return { key: text === undefined ? idOf(node) : textToken(text).key, label, declaration: node };
  if (text !== undefined) return textToken(text);
  if (!ts.isCallOrNewExpression(node)) return undefined;

  const callee = unwrapped(node.expression).getText();
  const description = values.text(argumentsOf(resolved)[0]);
  if (callee === "Symbol.for")
    return description === undefined ? undefined : { key: `Symbol.for(${description})`, label: description };
  // Each of these is a token of its own, also where one function makes them all.
  if (callee === "Symbol" || ts.isNewExpression(node))
    return {
      key: evaluationOf(resolved),
      label: description ?? label,
    };
  const [, kind] = /^get(\w+)Token$/.exec(lastName(node.expression) ?? "") ?? [];
  return kind === undefined ? undefined : madeToken(values, kind, argumentsOf(resolved));
}
