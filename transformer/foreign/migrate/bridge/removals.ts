// Takes registrations out of the app's code, with whatever is then left empty or unused.
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import { insertion, removal, replacement } from "../../../read/editing/text-edits.js";
import type { Edit } from "../../../results.js";
import { descendants, hasBody, lastName, unwrapped, wrapped } from "../../read/source/codebase.js";
import { hasEffects } from "../../read/source/purity.js";
import { without } from "../write/edits.js";
import { withoutElements } from "../write/unused-imports.js";
import { isLink, isLoopBody } from "./sites.js";
import type { Survey } from "./survey.js";

type Named = TS.NamedDeclaration & { readonly name: TS.Identifier };

export class Removals {
  private readonly nodes = new Set<TS.Node>();
  /** The calls that drop out of a chain, whose receivers stay. */
  private readonly links = new Set<TS.CallExpression>();
  private readonly emptied = new Set<TS.Node>();
  private readonly unused = new Set<Named>();

  private readonly callers = new Map<TS.Node, readonly TS.Node[]>();

  /** `held` are the declarations and exported names that must stay, since new code mentions them. */
  constructor(
    private readonly survey: Survey,
    private readonly held: ReadonlySet<TS.Node | string>,
  ) {}

  has(node: TS.Node): boolean {
    const isOfLink = (each: TS.Node) => {
      const call =
        ts.isPropertyAccessExpression(each.parent) && each.parent.name === each ? each.parent.parent : each.parent;
      return ts.isCallExpression(call) && this.links.has(call) && call.expression !== each;
    };
    return !!ts.findAncestor(node, (each) => this.nodes.has(each) || (!ts.isSourceFile(each) && isOfLink(each)));
  }

  /** Whether the call no longer runs. */
  hasCall(call: TS.CallExpression): boolean {
    return this.links.has(call) || this.has(call);
  }

  /** The calls of a function that has gone because nothing was left in it. */
  callsOf(unit: TS.Node): readonly TS.Node[] | undefined {
    return this.callers.get(ts.isExpression(unit) ? unit.parent : unit);
  }

  add(node: TS.Node): void {
    if (isLink(node) && !this.links.has(node)) return this.addLink(node);
    const whole = wrapped(node);
    const { parent } = whole;
    this.nodes.add(whole);
    const isWrapper = ts.isExpressionStatement(parent) || ts.isAwaitExpression(parent) || ts.isVoidExpression(parent);
    if (isWrapper || ts.isSpreadAssignment(parent)) return this.add(parent);
    if (ts.isObjectLiteralExpression(parent) && this.areGone(parent.properties)) return this.dropValue(parent);
    if (ts.isCallExpression(parent) && this.areGone(parent.arguments)) return this.dropCall(parent);
    if (ts.isArrayLiteralExpression(parent) && this.areGone(parent.elements))
      return this.add(ts.findAncestor(parent, ts.isDecorator)!);
    if (ts.isBlock(parent) && this.areGone(parent.statements)) return this.leaveEmpty(parent);
    if (ts.isArrowFunction(parent) || ts.isIfStatement(parent) || ts.isIterationStatement(parent, false))
      this.leaveEmpty(whole);
  }

  /** Removes the declarations whose last mentions have gone, and notes the parameters and variables that have none. */
  sweep(): void {
    for (let size = -1; size !== this.nodes.size;) {
      size = this.nodes.size;
      const touched = new Set([...this.nodes, ...this.links].map((node) => node.getSourceFile()));
      const wrappers = this.survey.uses.filter(({ node }) => !this.has(node)).map(({ node }) => node.getSourceFile());
      for (const declaration of [...new Set([...touched, ...wrappers])].flatMap((file) =>
        descendants(file, isSweepable),
      )) {
        if (this.has(declaration) || this.unused.has(declaration) || !this.hasLostItsUses(declaration)) continue;
        const statement = this.removableAs(declaration);
        if (statement) this.add(statement);
        else this.unused.add(declaration);
      }
    }
  }

  /** The files in which nothing is left but imports, and which no import leads to any longer. */
  emptyFiles(connected: ReadonlySet<TS.Node>): TS.SourceFile[] {
    const { survey } = this;
    const isEmpty = (file: TS.SourceFile) =>
      !connected.has(file) &&
      file.statements.every((each) => this.nodes.has(each) || (ts.isImportDeclaration(each) && each.importClause));
    const isLedTo = (file: TS.SourceFile) =>
      survey.files.some(({ statements }) =>
        statements.some((each) => {
          const isLoose = ts.isExportDeclaration(each) || (ts.isImportDeclaration(each) && !each.importClause);
          return isLoose && each.moduleSpecifier && survey.fileAt(each.moduleSpecifier) === file;
        }),
      );
    return [...new Set([...this.nodes].map((node) => node.getSourceFile()))].filter(
      (file) => isEmpty(file) && !isLedTo(file),
    );
  }

  edits(): Edit[] {
    const outermost = [...this.nodes].filter(
      (node) => !this.has(node.parent) && !this.links.has(node.parent as TS.CallExpression),
    );
    const links = [...this.links].filter((call) => !this.has(call));
    const lists = groupBy(outermost, (node) => listAround(node));
    return [
      ...links.map((call) =>
        removal(call.getSourceFile(), (call.expression as TS.PropertyAccessExpression).expression.end, call.end),
      ),
      ...[...lists].flatMap(([list, nodes]) =>
        (list ? withoutElements(list, (each) => this.nodes.has(each)) : nodes.map(editFor)).map((edit) =>
          withRemark(edit, nodes),
        ),
      ),
      ...[...this.unused].filter((each) => !this.has(each)).flatMap((each) => this.editForUnused(each)),
    ];
  }

  private areGone(nodes: readonly TS.Node[]): boolean {
    return nodes.every((each) => this.nodes.has(each));
  }

  private addLink(call: TS.CallExpression): void {
    this.links.add(call);
    let top: TS.Node = call;
    while (isLink(top.parent.parent) && top.parent.parent.expression === top.parent) top = top.parent.parent;
    let head = top;
    while (isLink(head) && this.links.has(head)) head = head.expression.expression;
    const { parent } = wrapped(top);
    const standsAlone = ts.isExpressionStatement(parent) || ts.isAwaitExpression(parent) || isLoopBody(parent);
    if (standsAlone && !hasEffects(head)) this.add(top);
  }

  private dropCall(call: TS.CallExpression): void {
    const { parent } = wrapped(call);
    if (isLink(call) || ts.isExpressionStatement(ts.isAwaitExpression(parent) ? parent.parent : parent)) this.add(call);
  }

  /** An empty table or module goes wherever it is handed to the container, and then so does the constant that holds it. */
  private dropValue(value: TS.Node): void {
    const { parent } = wrapped(value);
    const mentions = ts.isVariableDeclaration(parent) && isSweepable(parent) ? this.mentionsOf(parent) : [value];
    const isHandedOver = (node: TS.Node) => {
      const { parent: taker } = wrapped(node);
      return (
        ts.isSpreadAssignment(taker) ||
        (ts.isCallExpression(taker) && /^(register$|load)/.test(lastName(taker.expression) ?? ""))
      );
    };
    if (!mentions.every(isHandedOver)) return;
    this.emptied.add(parent);
    for (const each of mentions) this.add(each);
  }

  /** `body` is a block with no statement left, or a statement or expression that stood in the place of one. */
  private leaveEmpty(body: TS.Node): void {
    const { parent } = body;
    this.emptied.add(body);
    const isEmpty = (node: TS.Node | undefined) => !node || this.emptied.has(node) || this.nodes.has(node);
    if (ts.isIfStatement(parent)) {
      if (isEmpty(parent.thenStatement) && isEmpty(parent.elseStatement) && !hasEffects(parent.expression))
        this.add(parent);
      else if (parent.elseStatement === body) this.nodes.add(body);
    } else if (ts.isForOfStatement(parent) && !hasEffects(parent.expression)) this.add(parent);
    else if (ts.isBlock(parent) || ts.isSourceFile(parent)) this.add(body);
    else if (!hasBody(parent)) return;
    else if (isLoopBody(parent)) this.dropCall(parent.parent as TS.CallExpression);
    else if (ts.isNewExpression(parent.parent) && /ContainerModule$/.test(lastName(parent.parent.expression) ?? ""))
      this.dropValue(parent.parent);
    else this.dropFunction(ts.isExpression(parent) ? parent.parent : parent);
  }

  private dropFunction(declaration: TS.Node): void {
    if (!isSweepable(declaration)) return;
    const calls = this.mentionsOf(declaration).map(
      (each) => (ts.isPropertyAccessExpression(each.parent) ? each.parent : each).parent,
    );
    const isPlainCall = (call: TS.Node) =>
      ts.isCallExpression(call) &&
      !call.arguments.some((each) => hasEffects(each) || each.getText() === declaration.name.text) &&
      ts.isExpressionStatement(ts.isAwaitExpression(call.parent) ? call.parent.parent : call.parent);
    if (calls.length === 0 || !calls.every(isPlainCall)) return;
    this.callers.set(declaration, calls);
    this.emptied.add(declaration);
    for (const call of calls) this.nodes.add(call);
    for (const call of calls) this.add(call.parent);
  }

  private mentionsOf(declaration: Named): TS.Node[] {
    const { survey } = this;
    const own = survey.codebase.referencesTo(declaration);
    const isShared = ts.isClassElement(declaration) ? !isPrivate(declaration) : isExported(declaration);
    const file = declaration.getSourceFile();
    const others = isShared
      ? survey.mentionsOf(declaration.name.text).filter((each) => each.getSourceFile() !== file)
      : [];
    const isDefault = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Default;
    return [
      ...own,
      ...others.filter((each) => ts.isIdentifier(each) && survey.codebase.declarationOf(each) === declaration),
      ...(isDefault ? [declaration] : []),
    ];
  }

  private hasLostItsUses(declaration: Named): boolean {
    if (this.held.has(declaration) || (this.held.has(declaration.name.text) && isExported(declaration))) return false;
    const isOfLibrary = () =>
      this.survey.uses.some(
        ({ node }) =>
          node.getSourceFile() === declaration.getSourceFile() &&
          node.pos >= declaration.pos &&
          node.end <= declaration.end,
      );
    const isShared = ts.isClassElement(declaration) ? !isPrivate(declaration) : isExported(declaration);
    if (isShared && !this.emptied.has(declaration) && (ts.isClassElement(declaration) || !isOfLibrary())) return false;
    const mentions = this.mentionsOf(declaration);
    return mentions.length > 0 && mentions.every((each) => this.has(each));
  }

  /** What to remove for a declaration, if nothing is lost by that. */
  private removableAs(declaration: Named): TS.Node | undefined {
    if (ts.isParameter(declaration) || ts.isBindingElement(declaration)) return undefined;
    if (!ts.isVariableDeclaration(declaration)) return declaration;
    const { initializer, parent: list } = declaration;
    const isAlone =
      ts.isVariableDeclarationList(list) && list.declarations.length === 1 && ts.isVariableStatement(list.parent);
    const isHarmless = (node: TS.Node) =>
      !hasEffects(node) || /^Symbol\b/.test(node.getText()) || this.isLibraryCall(unwrapped(node));
    return isAlone && (!initializer || this.emptied.has(declaration) || isHarmless(initializer))
      ? list.parent
      : undefined;
  }

  /** Such as `asClass(Db).singleton()` or `inject(DB)`, which do nothing until they are used. */
  private isLibraryCall(node: TS.Node): boolean {
    return ts.isCallExpression(node) && /^(\w+\.)?(as[A-Z]|aliasTo|inject|multiInject|named)/.test(node.getText());
  }

  /** Only where the compiler would object. */
  private editForUnused(declaration: Named): Edit[] {
    const { noUnusedLocals, noUnusedParameters } = this.survey.codebase.program.getCompilerOptions();
    const file = declaration.getSourceFile();
    const whole = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
    if (!(ts.isParameter(whole) ? noUnusedParameters : noUnusedLocals) || isExported(declaration)) return [];
    if (declaration.name.text.startsWith("_") && !ts.isVariableDeclaration(declaration)) return [];
    const start = declaration.name.getStart();
    if (ts.isBindingElement(declaration)) {
      const isShorthand = ts.isObjectBindingPattern(declaration.parent) && !declaration.propertyName;
      return [insertion(file, start, isShorthand ? `${declaration.name.text}: _` : "_")];
    }
    if (!ts.isVariableDeclaration(declaration) || !declaration.initializer) return [insertion(file, start, "_")];
    return [{ ...removal(file, declaration.parent.getStart(), declaration.initializer.getStart()), text: "void " }];
  }
}

function isSweepable(node: TS.Node): node is Named {
  const kinds = [
    ts.isVariableDeclaration,
    ts.isFunctionDeclaration,
    ts.isMethodDeclaration,
    ts.isParameter,
    ts.isBindingElement,
  ];
  const isType = ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node);
  const { name } = node as TS.NamedDeclaration;
  const isField = ts.isParameter(node) && !!ts.getModifiers(node)?.length;
  return (
    (isType || kinds.some((is) => is(node))) &&
    !!name &&
    ts.isIdentifier(name) &&
    !isField &&
    !ts.isObjectLiteralExpression(node.parent)
  );
}

function isExported(declaration: TS.Declaration): boolean {
  return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0;
}

function isPrivate(declaration: TS.Declaration): boolean {
  return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) !== 0;
}

function listAround({ parent }: TS.Node): TS.NodeArray<TS.Node> | undefined {
  if (ts.isObjectLiteralExpression(parent)) return parent.properties;
  return ts.isArrayLiteralExpression(parent)
    ? parent.elements
    : ts.isCallExpression(parent)
      ? parent.arguments
      : undefined;
}

function editFor(node: TS.Node): Edit {
  const { parent } = node;
  if (ts.isIfStatement(parent) && parent.elseStatement === node)
    return removal(node.getSourceFile(), parent.thenStatement.end, node.end);
  const needsBody = ts.isArrowFunction(parent) || ts.isIfStatement(parent) || ts.isIterationStatement(parent, false);
  return needsBody ? replacement(node, "{}") : without(node);
}

/** A comment behind a registration that has its line to itself would otherwise seem to speak of the next. */
function withRemark(edit: Edit, nodes: readonly TS.Node[]): Edit {
  const node = nodes.find((each) => each.getSourceFile().fileName === edit.file && each.getStart() === edit.start);
  if (!node || edit.text !== "" || !(ts.isExpressionStatement(node) || ts.isObjectLiteralElement(node))) return edit;
  const { text } = node.getSourceFile();
  const remark = /^\/\/[^\r\n]*/.exec(text.slice(edit.end))?.[0];
  const startsLine = /[\r\n][ \t]*$/.test(text.slice(node.pos, edit.start));
  return remark && startsLine ? without(node, edit.end + remark.length) : edit;
}
