// A reader knows a list of forms. This finds whatever else the app does with the library, and reports it.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { descendants, excerpt, isNamedFunction, isSource, lastName, wrapped } from "../source/codebase.js";
import { containerOf } from "../source/containers.js";
import { isContainer } from "../source/purity.js";
import type { Reading } from "../source/reading.js";
import { at, isWritten, type Value } from "../source/values.js";
import type { Registry } from "./registry.js";

/** The names of a library's exports, methods and options. One that is in no list is reported too. */
export interface Forms {
  readonly read: readonly string[];
  readonly reported: readonly string[];
  /** They cannot change what a need gets. */
  readonly harmless: readonly string[];
}

export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

export function isKnown({ read, harmless }: Forms, name: string): boolean {
  return read.includes(name) || harmless.includes(name);
}

/** The keys of an object that is written out. One that is left out has none. Unset if they cannot be told. */
export function keysOf(reading: Reading, object: Value | undefined, depth = 0): string[] | undefined {
  const { values } = reading;
  if (!object || values.truth(object) === false) return [];
  const literal = values.resolve(object);
  if (!ts.isObjectLiteralExpression(literal.node) || depth > 8) return undefined;
  const keys = literal.node.properties.flatMap((property) =>
    ts.isSpreadAssignment(property)
      ? keysOf(reading, at(property.expression, literal), depth + 1)
      : values.nameOf(property.name, literal),
  );
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/** A sentence on what cannot be read of some options. The `flags` among them have to be plainly true or false. */
export function doubtAbout(
  reading: Reading,
  forms: Forms,
  options: Value | undefined,
  flags: readonly string[] = [],
): string | undefined {
  const { values } = reading;
  const keys = keysOf(reading, options);
  if (!keys) return `The options ${excerpt(options!.node)} cannot be read.`;
  const isOpen = (key: string) => flags.includes(key) && values.truth(values.member(options, key)) === undefined;
  const unknown = keys.find((key) => !isKnown(forms, key) || isOpen(key));
  return unknown && `The option ${unknown} is not read.`;
}

export interface Strays {
  readonly forms: Forms;
  /** The names that the reader looks at by itself. */
  readonly handled: readonly string[];
  /** The packages that only fetch from a container that they are given, and register only their own tokens. */
  readonly frameworks: RegExp;
  /** The container's methods that change nothing, whoever calls them. */
  readonly fetching: readonly string[];
  /** The assignments to a container's members that the reader has looked at. */
  readonly assignments?: readonly TS.Node[];
}

export function reportStrays(registry: Registry, strays: Strays): void {
  const { reading, providers } = registry;
  const { codebase } = reading;
  const { packages } = providers.dialect;
  const isDealtWith = (name: string) => isKnown(strays.forms, name) || strays.handled.includes(name);
  const report = (node: TS.Node, why: string) => reading.unread(node, why, "anything");

  for (const access of codebase.all(ts.isPropertyAccessExpression)) {
    const { text } = access.name;
    const isStray =
      strays.forms.reported.includes(text) && !isDealtWith(text) && isContainer(providers, access.expression);
    if (isStray) report(access, `${excerpt(access.parent)} is not read.`);
  }

  // Asking the compiler about every name would take as long as a type check, so only likely names are looked at.
  const sites = [...registry.changes, ...registry.fetches].map(({ node }) =>
    ts.isCallExpression(node) ? node.expression : node,
  );
  const names = new Set(sites.filter(ts.isPropertyAccessExpression).map(({ expression }) => lastName(expression)));
  const makers = new Set(
    registry.changes.map(({ container }) =>
      ts.getNameOfDeclaration(ts.findAncestor(container?.made.node, isNamedFunction))?.getText(),
    ),
  );
  for (const node of codebase.all(isNoteworthy)) {
    if (ts.isImportDeclaration(node)) {
      if (!packages.test((node.moduleSpecifier as TS.StringLiteral).text)) continue;
      for (const [name, use] of usesOf(reading, node))
        if (ts.isHeritageClause(wrapped(use).parent) && /Container(Module)?$/.test(name))
          report(use, `A subclass of ${name} is not read.`);
        else if (!isDealtWith(name)) report(use, `${name} is not read.`);
    } else if (ts.isCallExpression(node)) {
      const [first] = node.arguments;
      const loads =
        first && ts.isStringLiteralLike(first) && packages.test(first.text) && node.expression.getText() === "require";
      if (loads) report(node, `What is done with ${excerpt(node)} is not read.`);
    } else if (/Container\b/.test(node.type?.getText() ?? "") || mayGiveContainer(node.initializer, makers))
      names.add(node.name.getText());
  }

  const mayBeContainer = (name: TS.Identifier) => names.has(name.text) || /container$/i.test(name.text);
  for (const name of codebase.all(ts.isIdentifier).filter(mayBeContainer)) {
    const mention = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
    const outer = wrapped(mention);
    const { parent } = outer;
    const call = callTaking(outer);
    const isAccess = ts.isPropertyAccessExpression(parent) && parent.expression === outer;
    if ((!isAccess && !call) || !isContainer(providers, mention)) continue;
    if (call && !ts.isClassDeclaration(codebase.declarationOf(mention) ?? mention))
      reportHandOver(registry, strays, call, outer);
    else if (isAccess && !isRead(registry, parent, isDealtWith(parent.name.text), strays)) {
      if (strays.fetching.includes(parent.name.text) && !isWritten(parent)) registry.lendFetch(parent);
      else report(parent, `${excerpt(parent.parent)} is not read.`);
    }
  }
}

type Noteworthy =
  TS.ImportDeclaration | TS.CallExpression | TS.VariableDeclaration | TS.ParameterDeclaration | TS.PropertyDeclaration;

function isNoteworthy(node: TS.Node): node is Noteworthy {
  return [
    ts.isImportDeclaration,
    ts.isCallExpression,
    ts.isVariableDeclaration,
    ts.isParameter,
    ts.isPropertyDeclaration,
  ].some((is) => is(node));
}

function mayGiveContainer(node: TS.Node | undefined, makers: ReadonlySet<string | undefined>): boolean {
  if (node && (ts.isAwaitExpression(node) || ts.isCallOrNewExpression(node)))
    return mayGiveContainer(node.expression, makers);
  const name = node && lastName(node);
  return name !== undefined && (makers.has(name) || /container|^create(Child|Scope)/i.test(name));
}

/** Each place where code that runs mentions something of this import, with the name that the library gives it. */
function usesOf({ codebase }: Reading, { importClause }: TS.ImportDeclaration): [string, TS.Node][] {
  const bound = importClause?.namedBindings;
  const named = bound && ts.isNamedImports(bound) ? bound.elements : [];
  const whole = [importClause?.name && importClause, bound && ts.isNamespaceImport(bound) && bound];
  const runs = (use: TS.Node) =>
    !ts.isPartOfTypeNode(use) && !ts.isQualifiedName(use.parent) && !ts.isTypeQueryNode(use.parent);
  return [...named, ...whole].flatMap((declaration) => {
    if (!declaration) return [];
    const name = declaration.name!;
    const uses = descendants(name.getSourceFile(), ts.isIdentifier).filter(
      (each) =>
        each.text === name.text &&
        each !== name &&
        runs(each) &&
        codebase.ownSymbolOf(each)?.declarations?.[0] === declaration,
    );
    return uses.flatMap((use): [string, TS.Node][] => {
      if (ts.isImportSpecifier(declaration))
        return ts.isExportSpecifier(use.parent) ? [] : [[(declaration.propertyName ?? name).text, use]];
      return ts.isPropertyAccessExpression(use.parent) ? [[use.parent.name.text, use.parent]] : [];
    });
  });
}

/** Whether the walk has seen what is done with this member of a container. */
function isRead(
  { reading, providers }: Registry,
  access: TS.PropertyAccessExpression,
  isDealtWith: boolean,
  { forms: { harmless }, assignments }: Strays,
): boolean {
  const name = access.name.text;
  let whole: TS.Node = access;
  while (ts.isPropertyAccessExpression(whole.parent) && whole.parent.expression === whole) whole = whole.parent;
  if (assignments?.includes(whole.parent)) return true;
  if (isWritten(whole)) return name === "parent" && !!containerOf(providers, at(access.expression))?.parent;
  if (harmless.includes(name)) return true;
  const isOfLibrary = reading.codebase.nameIn(providers.dialect.packages, access) !== undefined;
  const declaration = reading.codebase.declarationOf(access);
  if (!isOfLibrary)
    return (
      !!declaration &&
      (isSource(declaration) || reading.codebase.program.isSourceFileDefaultLibrary(declaration.getSourceFile()))
    );
  const { parent } = wrapped(access);
  const isCalled = ts.isCallExpression(parent) && parent.expression === wrapped(access);
  return isDealtWith && (isCalled || !reading.codebase.isFunctionOf(providers.dialect.packages, access));
}

/** The call that takes it as an argument, or as a member of one. */
function callTaking(node: TS.Node): TS.CallExpression | TS.NewExpression | undefined {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) || (ts.isPropertyAssignment(parent) && parent.initializer === node))
    return callTaking(wrapped(parent.parent));
  return ts.isCallOrNewExpression(parent) && parent.expression !== node ? parent : undefined;
}

/** Code that is given the container may fetch from it. It may also change it, if it knows what it is given. */
function reportHandOver(
  registry: Registry,
  { frameworks }: Strays,
  call: TS.CallExpression | TS.NewExpression,
  given: TS.Node,
): void {
  const { codebase, values } = registry.reading;
  const { packages } = registry.providers.dialect;
  const callee = at(call.expression);
  const { declaration } = codebase.checker.getResolvedSignature(call) ?? {};
  const home = codebase.packageOf(declaration)?.name;
  if (home !== undefined && packages.test(home)) return;
  if (
    declaration &&
    isSource(declaration) &&
    (values.functionOf(callee) ?? values.classOf(callee) ?? isImplemented(registry, call))
  )
    return;
  if (call.expression.kind === ts.SyntaxKind.SuperKeyword) return;
  registry.fetchesAnything = true;
  const taken = codebase.checker.getContextualType(given as TS.Expression)?.getNonNullableType();
  const knowsIt = !declaration || packages.test(codebase.packageOf(taken?.symbol?.declarations?.[0])?.name ?? "");
  if (knowsIt && !frameworks.test(home ?? ""))
    registry.mayChangeAnything(
      call,
      `${excerpt(call)} hands the container to code that cannot be read.`,
      home === undefined && !!declaration,
    );
}

/** Whether the project has a function that may stand behind a callback or a member of an interface. The walk reads those. */
function isImplemented(
  { reading: { codebase } }: Registry,
  { expression }: TS.CallExpression | TS.NewExpression,
): boolean {
  const declaration = codebase.declarationOf(expression);
  if (!declaration || !ts.isMethodSignature(declaration)) return true;
  return codebase.all(ts.isMethodDeclaration).some(({ name, body }) => body && name.getText() === lastName(expression));
}
