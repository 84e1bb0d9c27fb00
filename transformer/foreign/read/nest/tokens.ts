// Nest's tokens, with those that its packages make: `config.KEY`, `getRepositoryToken(User)` and their kin.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { idOf, isSource, nameOfClass } from "../source/codebase.js";
import { madeToken, textToken, tokenOf } from "../source/tokens.js";
import { argumentsOf, at, evaluationOf, type Value } from "../source/values.js";
import { builderBehind, type Builder } from "./builder.js";
import { type Family, knownPackages } from "./known-packages.js";
import type { ClassValue, NestToken } from "./model.js";
import type { Source } from "./source.js";

export function tokenForText(text: string, label = text): NestToken {
  return { ...textToken(text), label, text };
}

/** `Object`, `String` and the like. */
export function builtInToken(name: string): NestToken {
  return { key: `global ${name}`, label: name };
}

export function tokenForClass(source: Source, value: ClassValue): NestToken {
  const node: TS.ClassLikeDeclaration = value.node;
  return {
    key: evaluationOf(value),
    label: ts.isClassDeclaration(node) ? nameOfClass(node) : (node.name?.text ?? "Mixin"),
    declaration: node,
    home: source.homeOf(node),
    ...(ts.isClassDeclaration(node) && { class: node }),
  };
}

/** Unset if only running the code would tell. */
export function readToken(source: Source, given: Value | undefined): NestToken | undefined {
  if (!given) return undefined;
  const { values, codebase } = source;
  const value = source.forwarded(given) ?? given;
  const trail = values.trail(value);
  for (const step of trail) {
    const made = configurationKey(source, step) ?? optionsToken(source, step);
    if (made) return made;
  }
  const resolved = trail.at(-1)!;
  const { node } = resolved;
  const declared = source.classOf(resolved);
  if (declared) return tokenForClass(source, declared);
  const callee = ts.isCallExpression(node) ? source.calleeOf({ ...resolved, node }) : undefined;
  const [, kind] = /^get(\w+)Token$/.exec(callee?.name ?? "") ?? [];
  if (callee && kind !== undefined) return packageToken(source, callee.home, kind, argumentsOf(resolved));
  const global = ts.isIdentifier(node) ? codebase.declarationOf(node) : undefined;
  if (global && codebase.program.isSourceFileDefaultLibrary(global.getSourceFile()))
    return builtInToken(node.getText());
  if (ts.isFunctionDeclaration(node))
    return { key: idOf(node), label: node.name?.text ?? "default", declaration: node };
  // A member of a package's type is another value for each object of that type.
  if (!isSource(node) && (ts.isPropertySignature(node) || ts.isMethodSignature(node))) return undefined;

  const token = tokenOf(values, value);
  const text = values.text(resolved);
  if (!token) return undefined;
  const home = source.homeOf(node);
  if (text !== undefined) return { ...token, text, home };
  const isMade = ts.isNewExpression(node) || (ts.isCallExpression(node) && /^Symbol\b/.test(node.expression.getText()));
  if (isMade) return { ...token, ...(!token.key.startsWith("Symbol.for") && { declaration: node }) };
  const type = codebase.checker.getTypeAtLocation(value.node);
  const mayBeClass = (type.isUnion() ? type.types : [type]).some((each) => each.getConstructSignatures().length > 0);
  if (mayBeClass && home === undefined) return undefined;
  return { ...token, home, isOpaque: !mayBeClass && !(type.flags & ts.TypeFlags.ESSymbolLike && home !== undefined) };
}

/** The token of a class, or of another constructor, that a type names. */
export function tokenForType(source: Source, declaration: TS.Declaration, around: Value): NestToken | undefined {
  const isBuiltIn = source.codebase.program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  const name = ts.getNameOfDeclaration(declaration);
  if (isBuiltIn) return builtInToken(name?.getText() ?? "");
  return readToken(source, at(ts.isClassLike(declaration) || !name ? declaration : name, around));
}

/** What a package's `InjectX(…)` asks for, and its `getXToken(…)` gives. */
export function packageToken(
  source: Source,
  from: string,
  kind: string,
  given: readonly Value[],
): NestToken | undefined {
  if (from === "@nestjs/config" && given[0]) return configurationToken(source, given[0]);
  const home = from === "@nestjs/bull-shared" ? undefined : from;
  const family = knownPackages[home ?? "@nestjs/bullmq"]?.families?.find((each) => each.kind === kind);
  const known = family && familyToken(source, family, given[0], given[1]);
  if (known) return { ...known, home };
  const made = madeToken(source.values, kind, given);
  return made && { ...made, home: from, isOpaque: true, ...(family && { family: kind }) };
}

export function familyToken(
  source: Source,
  { kind, spell, fallback }: Family,
  named: Value | undefined,
  connection: Value | undefined,
): NestToken | undefined {
  if (!spell) return readToken(source, named);
  const { values } = source;
  const name = named ? (source.classOf(named)?.node.name?.text ?? values.text(named)) : fallback;
  const where = connection && values.text(connection);
  if (name === undefined || (connection && where === undefined)) return undefined;
  const label = [named && name, where, kind].filter(Boolean).join(" ");
  return { ...tokenForText(spell(name, where), label), family: kind };
}

/** The token of a function that `registerAs` has named. */
export function tokenOfConfiguration(source: Source, factory: Value): NestToken | undefined {
  const call = source.callOf(factory, "registerAs");
  const [name] = call ? argumentsOf(call) : [];
  return name && configurationToken(source, name);
}

function configurationToken(source: Source, name: Value): NestToken | undefined {
  const token = readToken(source, name);
  if (!token || token.isOpaque) return undefined;
  const text = `CONFIGURATION(${token.text ?? `Symbol(${token.label})`})`;
  return { ...tokenForText(text, `${token.label} config`), home: "@nestjs/config", family: "Configuration" };
}

function configurationKey(source: Source, value: Value): NestToken | undefined {
  const owner = ownerOfMember(value, "KEY");
  return owner && tokenOfConfiguration(source, owner);
}

function optionsToken(source: Source, value: Value): NestToken | undefined {
  const owner = ownerOfMember(value, "MODULE_OPTIONS_TOKEN");
  const builder = owner && builderBehind(source, owner);
  return builder && tokenOfOptions(source, builder);
}

export function tokenOfOptions(source: Source, { settings, value }: Builder): NestToken | undefined {
  const { values } = source;
  if (settings && !ts.isObjectLiteralExpression(values.resolve(settings).node)) return undefined;
  const [given, name] = ["optionsInjectionToken", "moduleName"].map((key) => values.member(settings, key));
  if (given) return readToken(source, given);
  if (!name) return { key: `options of ${evaluationOf(value)}`, label: "module options", declaration: value.node };
  const words = values
    .text(name)
    ?.trim()
    .split(/(?=[A-Z])/);
  return words && tokenForText(`${words.join("_").toUpperCase()}_MODULE_OPTIONS`);
}

/** The `x` of `x.name`, or of `const { name } = x`. */
export function ownerOfMember(value: Value, name: string): Value | undefined {
  const { node } = value;
  if (ts.isPropertyAccessExpression(node)) return node.name.text === name ? at(node.expression, value) : undefined;
  const isTaken = ts.isBindingElement(node) && !node.dotDotDotToken && ts.isObjectBindingPattern(node.parent);
  return isTaken && (node.propertyName ?? node.name).getText() === name ? at(node.parent.parent, value) : undefined;
}
