// The decorators that only told Nest how to build a class. They can go once nothing has Nest build it any more.
import type * as TS from "typescript";
import { components, reaching } from "../../../../graph/data/traversal.js";
import { ts } from "../../../../project/compiler.js";
import type { Note } from "../../old-graph.js";
import { descendants, importsIn, lastName, placeOf, startsReference, wrapped } from "../../source/codebase.js";
import { type Edge, Loads } from "../../source/loads.js";
import { at } from "../../source/values.js";
import type { Context } from "../context.js";
import { type Decorator, isNests } from "../decorators.js";
import { knownPackages } from "../known-packages.js";
import type { NamesInUse } from "./names-in-use.js";

/** These take a class as a token or a type, and never have it built. */
const takesToken = /^(Inject|get|resolve|overrideProvider|toBeInstanceOf|any|mocked|spyOn|describe)$/;

export class SpareDecorators {
  private readonly loads: Loads;
  /** The files from which imports lead to a circle. */
  private readonly nearCircles: ReadonlySet<TS.SourceFile>;
  private readonly wholeImport: TS.Node | undefined;

  /** `listings` are the mentions that di-gen builds from now on. */
  constructor(
    private readonly context: Context,
    private readonly names: NamesInUse,
    private readonly listings: ReadonlySet<TS.Node>,
  ) {
    const { codebase } = context.source;
    const loads = (this.loads = new Loads(codebase));
    const loadedBy = (file: TS.SourceFile) => loads.edgesOf(file).map(({ to }) => to);
    const circles = components(codebase.files, loadedBy).filter(({ length }) => length > 1);
    this.nearCircles = reaching(circles.flat(), codebase.files, loadedBy);
    this.wholeImport = importsIn(names.files)
      .filter(({ text }) => text.startsWith("."))
      .flatMap(({ parent }) => descendants(parent, ts.isNamespaceImport))
      .flatMap(({ name }) => names.anywhere(name.text).filter((each) => each.getSourceFile() === name.getSourceFile()))
      .find(({ parent }) => ts.isCallExpression(parent) && lastName(parent.expression) === "values");
  }

  /** Gives a note in their place if they have to stay. */
  of(declaration: TS.ClassDeclaration): TS.Decorator[] | Note {
    const { decorators } = this.context.injection;
    const spare = [declaration, ...parametersOf(declaration)]
      .flatMap((each) => decorators.on(each, at(declaration)))
      .filter((mark) => onlyInjects(mark) && !this.isLastUse(mark.node))
      .map(({ node }) => node);
    return (spare.length > 0 && this.whyKept(declaration, spare)) || spare;
  }

  /** Whether it mentions a constant that its file does not export, and that would be left unused. */
  private isLastUse(decorator: TS.Decorator): boolean {
    const { codebase } = this.context.source;
    return descendants(decorator, ts.isIdentifier).some((name) => {
      const declaration = codebase.ownSymbolOf(name)?.valueDeclaration;
      const isLocal =
        declaration && ts.isVariableDeclaration(declaration) && !this.context.source.reading.declared(declaration);
      return isLocal && codebase.referencesTo(declaration).every((each) => ts.findAncestor(each, ts.isDecorator));
    });
  }

  private whyKept(declaration: TS.ClassDeclaration, spare: readonly TS.Decorator[]): Note | undefined {
    const name = declaration.name?.text ?? "The class";
    const note = (node: TS.Node, why: string) => ({ place: placeOf(node), text: `${name}, because ${why}.` });
    const mentions = this.names.anywhere(name);
    const isDefault =
      ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Default ||
      mentions.some(({ parent }) => ts.isExportAssignment(parent));
    if (!declaration.name || isDefault) return note(declaration, "tests may know a default export by any name");
    const use = mentions.find((each) => !this.isHarmless(each)) ?? this.wholeImport;
    if (use)
      return note(
        use,
        ts.findAncestor(use, ts.isHeritageClause) ? "this class inherits them" : "this may have Nest build it",
      );
    if (this.droppedImports(declaration, spare).some(({ to }) => this.nearCircles.has(to)))
      return note(
        declaration.name,
        "without them, files that import each other in a circle might load in another order",
      );
    return undefined;
  }

  /** The compiler drops an import that only decorators, and the types that it records for them, have kept. */
  private droppedImports(declaration: TS.ClassDeclaration, spare: readonly TS.Decorator[]): Edge[] {
    const parameters = parametersOf(declaration);
    const staysDecorated = [declaration, ...parameters].some((each) =>
      ts.getDecorators(each)?.some((decorator) => !spare.includes(decorator)),
    );
    const gone = [...spare, ...(staysDecorated ? [] : parameters.flatMap(({ type }) => type ?? []))];
    const names = new Set(gone.flatMap((node) => descendants(node, ts.isIdentifier)).map(({ text }) => text));
    return this.loads
      .edgesOf(declaration.getSourceFile())
      .filter(({ statement }) => descendants(statement, ts.isIdentifier).some(({ text }) => names.has(text)));
  }

  private isHarmless(name: TS.Identifier): boolean {
    if (ts.isImportOrExportSpecifier(name.parent)) return !name.parent.propertyName;
    const isMember = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
    const mention = isMember ? name.parent : name;
    if (this.listings.has(mention) || (!isMember && !startsReference(name))) return true;
    const clause = ts.findAncestor(name, ts.isHeritageClause);
    if (clause) return clause.token === ts.SyntaxKind.ImplementsKeyword;
    if (ts.isTypeReferenceNode(name.parent) || ts.isTypeQueryNode(name.parent) || ts.isQualifiedName(name.parent))
      return true;

    const node = wrapped(mention);
    const { parent } = node;
    if (ts.isPropertyAccessExpression(parent) || ts.isNewExpression(parent)) return parent.expression === node;
    if (ts.isBinaryExpression(parent)) return /^(instanceof|[!=]==?)$/.test(parent.operatorToken.getText());
    if (ts.isCallExpression(parent)) return takesToken.test(lastName(parent.expression) ?? "");
    if (ts.isArrowFunction(parent))
      return ts.isCallExpression(parent.parent) && lastName(parent.parent.expression) === "forwardRef";
    const member = ts.isArrayLiteralExpression(parent) ? parent.parent : parent;
    return (
      ts.isPropertyAssignment(member) && /^(provide|useExisting|token|inject|exports)$/.test(member.name.getText())
    );
  }
}

function parametersOf({ members }: TS.ClassDeclaration): TS.ParameterDeclaration[] {
  return members.filter(ts.isConstructorDeclaration).flatMap(({ parameters }) => [...parameters]);
}

/** A decorator of the app's own, or of a package that is not known, may do more. */
function onlyInjects(mark: Decorator): boolean {
  const { name = "", home = "", given, node, value } = mark;
  if (value.node !== node.expression) return false;
  if (isNests(mark, /^Injectable$/)) return given.length === 0;
  return isNests(mark, /^(Inject|Optional)$/) || (name.startsWith("Inject") && Object.hasOwn(knownPackages, home));
}
