// Whether the spec can stand for one registration, so that the app behaves as it did.
import type * as TS from "typescript";
import type { Import } from "../../../graph/data/code.js";
import { ts } from "../../../project/compiler.js";
import { type Code, plainText } from "../../read/code.js";
import type { OldProvider } from "../../read/old-graph.js";
import type { Recipe } from "../../read/registry/registration.js";
import { lineageOf, methodsWith } from "../../read/source/classes.js";
import { descendants, hasBody, isSource, lastName } from "../../read/source/codebase.js";
import { hasEffects } from "../../read/source/purity.js";
import type { Reading } from "../../read/source/reading.js";

/** Longer code stays in the file that it was written in. */
const mostLines = 6;

/** Every reason here finishes the sentence "It stays, because…". */
export type Reason = string | undefined;

/** The code that a provider brings into the spec. */
export function codeOf({ source, release = [] }: OldProvider): Code {
  return [...(source.kind === "input" ? [] : source.kind === "inline" ? source.body : source.code), ...release];
}

/** A provider has to bring along all that it needs, but for what it fetches by a token. */
export function objectionToCode(reading: Reading, provider: OldProvider): Reason {
  const { source, needs, type } = provider;
  if (source.kind === "input") return source.reason;
  if (source.kind === "inline" && source.isAsync) return "it has to be waited for";
  const copied = source.kind === "value" || (source.kind === "inline" && !source.wraps);
  if (copied && plainText(codeOf(provider)).split("\n").length > mostLines)
    return "its code is better left where it is";
  if (codeOf(provider).some((part) => typeof part !== "string" && part.kind === "hoisted"))
    return "it calls a function that is not exported";
  if (!type?.code && !provider.isPrivate && !reading.aliases.has(provider))
    return "the spec has no way to write its type";
  for (const need of needs) {
    if (need.type?.promised) return `its ${need.name} is a promise`;
    for (const given of reading.asks.has(need) ? [] : need.providers) {
      const why = given.isPrivate ? objectionToCode(reading, given) : `it uses the variable ${given.label}`;
      if (why !== undefined) return why;
    }
  }
  return undefined;
}

/** What a provider's entry may import, for its code or its types. */
export function importsOf(provider: OldProvider): Import[] {
  const types = [provider.type, ...provider.needs.map(({ type }) => type)].flatMap((type) => type?.code ?? []);
  const own =
    provider.source.kind === "class" || provider.source.kind === "function"
      ? codeOf(provider)
      : [...codeOf(provider), ...types];
  return own.filter((part) => typeof part !== "string" && part.kind === "import");
}

export function givesPromise({ codebase: { checker } }: Reading, { kind, code }: Recipe): boolean {
  const type = kind !== "class" && code && checker.getTypeAtLocation(code.node);
  const given = type && kind === "factory" ? type.getCallSignatures()[0]?.getReturnType() : type;
  return !!given && given.getProperty("then") !== undefined;
}

/** The spec would read the environment once, at the first fetch, and a function reads it whenever it is called. */
export function readsEnvironmentLate(node: TS.Node, provider: OldProvider): boolean {
  const own = [provider, ...provider.needs.flatMap(({ providers }) => providers.filter(({ isPrivate }) => isPrivate))];
  return !!ts.findAncestor(node, hasBody) && own.some((each) => plainText(codeOf(each)).includes("process.env"));
}

export function hasStopHook(reading: Reading, declaration: TS.ClassDeclaration): boolean {
  return methodsWith(reading, lineageOf(reading, declaration), "preDestroy").length > 0;
}

/** Whether building it does no more than fill its fields, so that it may be built later, or never. */
export function isQuiet(reading: Reading, declaration: TS.ClassDeclaration): boolean {
  const lineage = lineageOf(reading, declaration);
  const extendsUnknown = lineage.at(-1)?.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  const acts = (node: TS.Node): boolean => {
    if (hasBody(node)) return false;
    if (ts.isThrowStatement(node)) return true;
    const isPlain =
      !ts.isCallOrNewExpression(node) ||
      node.expression.kind === ts.SyntaxKind.SuperKeyword ||
      /^(Map|Set|WeakMap|WeakSet|bind)$/.test(lastName(node.expression) ?? "");
    const setsOther =
      ts.isBinaryExpression(node) &&
      /=$/.test(node.operatorToken.getText()) &&
      !/^this\.[#\w$]+$/.test(node.left.getText());
    const counts =
      ts.isPostfixUnaryExpression(node) || (ts.isPrefixUnaryExpression(node) && /^(\+\+|--)/.test(node.getText()));
    return !isPlain || setsOther || counts || !!ts.forEachChild(node, acts);
  };
  const runs = lineage
    .flatMap(({ members }) => members)
    .flatMap(
      (each) =>
        (ts.isConstructorDeclaration(each) ? each.body : ts.isPropertyDeclaration(each) && each.initializer) || [],
    );
  return (
    !extendsUnknown &&
    lineage.every(isSource) &&
    !runs.some(acts) &&
    methodsWith(reading, lineage, "postConstruct").length === 0
  );
}

/** Whether evaluating a value calls anything but the container and the constructor of its own class. */
export function callsOthers(value: TS.Node, isFetch: (node: TS.Node) => boolean): boolean {
  const given = ts.isNewExpression(value) ? (value.arguments ?? []) : [value];
  return given.some((each) => hasEffects(each) && !descendants(each, ts.isCallOrNewExpression).every(isFetch));
}

/** Whether di-gen would call a method of its own accord to release it. */
export function isDisposable({ types }: Reading, { type }: OldProvider): boolean {
  const members = type ? types.compilerType(type).getProperties() : [];
  return members.some(({ escapedName }) => /^(dispose$|__@(asyncD|d)ispose)/.test(String(escapedName)));
}
