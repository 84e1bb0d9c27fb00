// What an audit asks of the source once it has a finding. An inventory gives places, and this goes back to their syntax.
import type * as TS from "typescript";
import type { Place as Span } from "../../../diagnostics/diagnostic.js";
import { reachable } from "../../../graph/data/traversal.js";
import { ts } from "../../../project/compiler.js";
import type { Project } from "../../../read/project.js";
import { linksIn, Modules } from "../../../read/writing/modules.js";
import type { Place } from "../old-graph.js";
import { descendants } from "../source/codebase.js";

export class Sources {
  private modules: Modules | undefined;

  constructor(readonly project: Project) {}

  /** The smallest node that starts there. */
  nodeAt({ file, line, column }: Place): TS.Node | undefined {
    const source = this.project.compiler.program.getSourceFile(file);
    if (!source) return undefined;
    const position = source.getPositionOfLineAndCharacter(line - 1, 0) + column - 1;
    const inner = (node: TS.Node): TS.Node =>
      ts.forEachChild(node, (child) => (child.pos <= position && position < child.end ? inner(child) : undefined)) ??
      node;
    return inner(source);
  }

  around<T extends TS.Node>(place: Place | undefined, isWanted: (node: TS.Node) => node is T): T | undefined {
    return place && ts.findAncestor(this.nodeAt(place), isWanted);
  }

  /** The place with its offsets, as a diagnostic has it. It covers no more than one line. */
  span(place: Place): Span {
    const { file, line, column } = place;
    const node = this.nodeAt(place);
    if (!node) return { file, line, column, start: 0, length: 0 };
    const source = node.getSourceFile();
    const start = source.getPositionOfLineAndCharacter(line - 1, 0) + column - 1;
    const end = Math.min(node.end, source.getLineEndOfPosition(start));
    return { file, line, column, start, length: Math.max(end - start, 0) };
  }

  isOwn({ file }: Place): boolean {
    const source = this.project.compiler.program.getSourceFile(file);
    return !!source && this.project.compiler.isProjectFile(source);
  }

  isOfThisPackage({ file }: Place): boolean {
    const { compiler } = this.project;
    return compiler.packageOf(file) === compiler.packageOf(`${compiler.root}/tsconfig.json`);
  }

  /** Whether the place is in one of the project's own classes, and that is not abstract. */
  canBuild(declared: Place): boolean {
    const declaration = this.around(declared, ts.isClassLike);
    return (
      !!declaration &&
      this.isOwn(declared) &&
      !this.project.compiler.hasModifier(declaration, ts.ModifierFlags.Abstract)
    );
  }

  /** Whether an entry is `{ provide: … }` with a token that a package declares, or names what holds or makes one. */
  providesForPackage(entry: Place): boolean {
    const { compiler } = this.project;
    const declarationOf = (node: TS.Node) =>
      compiler.symbolAt(ts.isCallExpression(node) ? node.expression : node)?.declarations?.[0];
    const element = ts.findAncestor(this.nodeAt(entry), ({ parent }) => parent && ts.isArrayLiteralExpression(parent));
    const home = element && (ts.isObjectLiteralExpression(element) ? element : declarationOf(element));
    const members = home && !ts.isClassLike(home) ? descendants(home, ts.isPropertyAssignment) : [];
    const token = members.find(({ name }) => name.getText() === "provide")?.initializer;
    const declared = token && declarationOf(token);
    return !!declared && compiler.isInstalled(declared.getSourceFile());
  }

  classAround(place: Place): string | undefined {
    return this.around(place, ts.isClassLike)?.name?.text;
  }

  /** Whether a class says that it implements the type of a need. */
  implements(declared: Place, need: Place): boolean {
    const { compiler } = this.project;
    const type = this.slotAt(need)?.type;
    const wanted = type && ts.isTypeReferenceNode(type) ? compiler.symbolAt(type.typeName) : undefined;
    const bases = this.around(declared, ts.isClassLike)?.heritageClauses?.flatMap(({ types }) => types) ?? [];
    return !!wanted && bases.some(({ expression }) => compiler.symbolAt(expression) === wanted);
  }

  /** The comments right above its line. For the name of a class, also those above the class's decorators. */
  commentsAbove(place: Place): string[] {
    const node = this.nodeAt(place);
    if (!node) return [];
    const source = node.getSourceFile();
    const starts = source.getLineStarts();
    const above = (line: number): string[] => {
      const text = line > 0 ? source.text.slice(starts[line - 1], starts[line]).trim() : "";
      return /^\/[/*]|^\*/.test(text) ? [text, ...above(line - 1)] : [];
    };
    const whole = node.parent && ts.getNameOfDeclaration(node.parent as TS.Declaration) === node ? node.parent : node;
    const first = source.getLineAndCharacterOfPosition(whole.getStart()).line;
    return [...new Set([place.line - 1, first])].flatMap(above);
  }

  /** The parameter or property of a need. */
  slotAt(place: Place): TS.ParameterDeclaration | TS.PropertyDeclaration | undefined {
    return this.around(place, (node) => ts.isParameter(node) || ts.isPropertyDeclaration(node));
  }

  isOptional(need: Place): boolean {
    const slot = this.slotAt(need);
    return !!(slot?.questionToken ?? slot?.initializer);
  }

  /** The type of a need as it is written, and the one class that it names, if there is just one. */
  typeAt(place: Place): { written: string; class?: { name: string; place: Place } } | undefined {
    const { compiler } = this.project;
    const type = this.slotAt(place)?.type;
    if (!type) return undefined;
    const written = type.getText().replace(/\s+/g, " ");
    const [only, other] = (ts.isUnionTypeNode(type) ? type.types : [type]).filter(ts.isTypeReferenceNode);
    const symbol = only && !other ? compiler.checker.getTypeFromTypeNode(only).symbol : undefined;
    const declaration = symbol?.declarations?.find(ts.isClassDeclaration);
    if (!symbol || !declaration) return { written };
    return { written, class: { name: compiler.nameOf(symbol), place: compiler.placeOfDeclaration(declaration) } };
  }

  /** Whether loading one file may load the other, so that an import the other way round would close a circle. */
  loads(from: Place, to: Place): boolean {
    const { compiler } = this.project;
    const modules = (this.modules ??= new Modules(compiler));
    const [start, end] = [from, to].map(({ file }) => compiler.program.getSourceFile(file));
    // Decorator metadata keeps an import that names only a parameter's type, so only `import type` is sure to go.
    const loadedBy = (file: TS.SourceFile) =>
      linksIn(compiler, file)
        .filter(({ literal }) => !/^(import|export) type\b/.test(literal.parent.getText()))
        .flatMap(({ literal }) => modules.projectFileOf(literal) ?? []);
    return !!start && !!end && reachable([start], loadedBy).has(end);
  }

  /** Whether reading the class too early throws, as in an ES module or its own file, and does not give `undefined`. */
  throwsIfEarly(declared: Place, reader: Place): boolean {
    const { program } = this.project.compiler;
    const { module = ts.ModuleKind.ESNext } = program.getCompilerOptions();
    const isByPackage = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
    const format = isByPackage ? program.getSourceFile(reader.file)?.impliedNodeFormat : module;
    return declared.file === reader.file || (format ?? ts.ModuleKind.CommonJS) >= ts.ModuleKind.ES2015;
  }
}
