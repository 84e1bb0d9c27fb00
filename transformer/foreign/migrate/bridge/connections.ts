// Where the app connects its container to the spec.
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import { gapBefore, insertion } from "../../../read/editing/text-edits.js";
import type { Edit } from "../../../results.js";
import type { Registration } from "../../read/registry/registration.js";
import { hasBody, isInside, wrapped } from "../../read/source/codebase.js";
import { hasEffects, isContainer } from "../../read/source/purity.js";
import type { Token } from "../../read/source/tokens.js";
import type { Facts } from "./facts.js";
import type { Removals } from "./removals.js";
import { isLink, isLoopBody } from "./sites.js";

/** The call goes round an expression that gives the container, or is a statement before or after another. */
export type Connection =
  | { readonly around: TS.Node }
  | { readonly before: TS.Node; readonly container: TS.Node | undefined }
  | { readonly after: TS.Node };

export function nodeOf(connection: Connection): TS.Node {
  return "around" in connection ? connection.around : "before" in connection ? connection.before : connection.after;
}

/**
 * A container is connected where it is made, if that file loaded the registered classes anyway. Otherwise that happens
 * where the registrations stood, so that no file loads more than it did.
 */
export function connectionsFor(facts: Facts, moved: readonly Registration[], removals: Removals): Connection[] {
  const { survey, family } = facts;
  const made = survey.dialect.creates && family.lookup.root?.made.node;
  const calls = moved.filter(({ node }) => !ts.findAncestor(node, ts.isDecorator) || !ts.isDecorator(node));
  const anchors = calls.flatMap(({ node }) => anchorsOf(facts, removals, node));
  const atSites = anchors.map((each) => (survey.dialect.creates ? withReceiver(facts, each) : inPlace(each)));
  if (made && survey.files.includes(made.getSourceFile())) {
    const loaded = survey.loadedBy(made.getSourceFile());
    const isOnlyOne = !facts.creations.some(({ node }) => survey.isInTest(node));
    const loadsClasses = calls.length === 0 || anchors.some((each) => loaded.has(each.getSourceFile()));
    if ((isOnlyOne && loadsClasses) || !atSites.every(Boolean)) return [{ around: made }];
  }
  const byUnit = groupBy(
    atSites.flatMap((each) => each ?? []),
    (each) => `${"container" in each && each.container?.getText()} ${idOfUnit(nodeOf(each))}`,
  );
  return [...byUnit.values()].map((alike) =>
    alike.reduce((one, other) => (nodeOf(other).pos < nodeOf(one).pos ? other : one)),
  );
}

/**
 * A class that registered itself, or needed no registration, could be fetched by any file that imported it. Such a file
 * now connects the global container. If the spec's classes load it, the files that lead to it do so, to avoid a circle.
 */
export function connectionsOfFetchers(
  facts: Facts,
  known: readonly Connection[],
  {
    served,
    fetches,
    loadedBySpec,
  }: {
    served: readonly Token[];
    fetches: readonly { node: TS.Node; tokens: readonly Token[] | undefined }[];
    loadedBySpec: ReadonlySet<TS.SourceFile>;
  },
): Connection[] {
  const { survey } = facts;
  const isImplicit = (token: Token) => facts.registrationsOf(token).every(({ node }) => !ts.isCallExpression(node));
  const implicit = new Set(served.filter(isImplicit).map(({ key }) => key));
  const asks = ({ tokens }: (typeof fetches)[number]) =>
    tokens ? tokens.some(({ key }) => implicit.has(key)) : implicit.size > 0;
  const files = new Set(fetches.filter(asks).map(({ node }) => node.getSourceFile()));
  const importersOf = (file: TS.SourceFile) => survey.files.filter((each) => survey.importsOf(each).includes(file));
  const isPassedUp = (file: TS.SourceFile) => loadedBySpec.has(file) && importersOf(file).length > 0;
  for (const file of files) if (isPassedUp(file)) for (const importer of importersOf(file)) files.add(importer);
  const atLoad = new Set(
    known
      .map(nodeOf)
      .filter((node) => !ts.findAncestor(node.parent, hasBody))
      .map((node) => node.getSourceFile()),
  );
  const inFunctions = new Set(known.map((each) => nodeOf(each).getSourceFile()));
  const chosen = [...files].filter(
    (file) =>
      !isPassedUp(file) || (!survey.tests.has(file) && importersOf(file).every((each) => survey.tests.has(each))),
  );
  const isCovered = (file: TS.SourceFile) => [...survey.loadedBy(file)].some((each) => atLoad.has(each));
  return chosen.flatMap((file) => {
    if (isCovered(file) || (inFunctions.has(file) && fetches.every(({ node }) => node.getSourceFile() !== file)))
      return [];
    atLoad.add(file);
    // The table may mention a class of this very file, which has to be defined by then.
    const declares = (each: TS.Node) => served.some(({ class: own }) => own === each);
    const firstRun = file.statements.findIndex(
      (each) =>
        !ts.isClassLike(each) && fetches.some(({ node }) => isInside(node, each) && !ts.findAncestor(node, hasBody)),
    );
    const last = file.statements
      .slice(0, firstRun < 0 ? undefined : firstRun)
      .findLast((each) => ts.isImportDeclaration(each) || declares(each));
    return last ? { after: last } : [];
  });
}

export function editsFor(connection: Connection, name: string, end: string): Edit[] {
  const node = nodeOf(connection);
  const file = node.getSourceFile();
  if ("around" in connection) return [insertion(file, node.getStart(), `${name}(`), insertion(file, node.end, ")")];
  if ("after" in connection) {
    const gap = ts.isSourceFile(node.parent) ? "\n\n" : gapBefore(node);
    const rest = /^[ \t]*\/\/[^\r\n]*/.exec(file.text.slice(node.end))?.[0] ?? "";
    return [insertion(file, node.end + rest.length, `${gap}${name}()${end}`)];
  }
  const [, indent] =
    /(?:^|[\r\n])([ \t]*)$/.exec(file.text.slice(Math.max(0, node.getStart() - 200), node.getStart())) ?? [];
  const call = `${name}(${connection.container?.getText() ?? ""})`;
  return [
    indent === undefined
      ? insertion(file, node.getStart(), `${call}; `)
      : insertion(file, node.getStart() - indent.length, `${indent}${call}${end}\n`),
  ];
}

/** The function or file whose statement this is. */
function unitOf(node: TS.Node): TS.Node {
  return ts.findAncestor(node.parent, (each) => ts.isSourceFile(each) || (hasBody(each) && !isLoopBody(each)))!;
}

function idOfUnit(node: TS.Node): string {
  return `${node.getSourceFile().fileName}:${unitOf(node).pos}:${unitOf(node).end}`;
}

/** The calls that stand for a registration: itself, what loads its module, or what called a function that has gone. */
function anchorsOf(facts: Facts, removals: Removals, node: TS.Node): TS.Node[] {
  const module = facts.sites.moduleAround(node);
  const load = module && facts.family.registry.loadedBy.get(module);
  const outer = load ? [load.node] : removals.callsOf(unitOf(node));
  return outer?.flatMap((each) => anchorsOf(facts, removals, each)) ?? [node];
}

function statementOf(node: TS.Node): TS.Node | undefined {
  const unit = unitOf(node);
  return ts.findAncestor(node, (each) =>
    each === unit
      ? "quit"
      : ts.isStatement(each) &&
        !ts.isBlock(each) &&
        (each.parent === unit || (ts.isBlock(each.parent) && each.parent.parent === unit)),
  );
}

function inPlace(anchor: TS.Node): Connection | undefined {
  const before = statementOf(anchor) ?? ts.findAncestor(anchor, (each) => ts.isSourceFile(each.parent));
  return before && { before, container: undefined };
}

function withReceiver({ reading, family }: Facts, anchor: TS.Node): Connection | undefined {
  if (!ts.isCallExpression(anchor)) return undefined;
  let receiver: TS.Node | undefined = ts.isPropertyAccessExpression(anchor.expression)
    ? anchor.expression.expression
    : undefined;
  while (receiver && isLink(receiver)) receiver = receiver.expression.expression;
  const isWhole = (node: TS.Node) =>
    reading.codebase.checker
      .getTypeAtLocation(node)
      .getProperties()
      .some(({ name }) => /^(get|cradle)$/.test(name));
  const container = [...(receiver ? [receiver] : []), ...anchor.arguments].find(
    (each) => isContainer(family.registry.providers, each) && isWhole(each),
  );
  if (!container) return undefined;
  const before = statementOf(anchor);
  const isUsed = !ts.isExpressionStatement(wrapped(anchor).parent) && isLink(anchor);
  if (hasEffects(container) || (isUsed && !before)) return { around: container };
  const declaration = reading.codebase.declarationOf(container);
  return before && !(declaration && isInside(declaration, before)) ? { before, container } : undefined;
}
