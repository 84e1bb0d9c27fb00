// Compares code by its gist: its structure, literals and operators, and what its names lead to. Types do not count.
import type * as TS from "typescript";
import type { Code, Import } from "../../../graph/data/code.js";
import { ts } from "../../../project/compiler.js";
import { mentionOf } from "../../../read/writing/mentions.js";
import { Modules } from "../../../read/writing/modules.js";
import { type Codebase, idOf, isSource, startsReference, unwrapped } from "../../read/source/codebase.js";

/** Constants may lead to one another in a circle. */
const maxDepth = 12;

export class Gists {
  private readonly modules: Modules;
  private readonly ofCodes = new Map<Code, { gist: string; imported: Set<string> }>();
  private readonly ofNodes = new Map<TS.Node, Map<string, string>>();

  constructor(
    private readonly codebase: Codebase,
    private readonly home: TS.SourceFile,
  ) {
    this.modules = new Modules(codebase.project.compiler);
  }

  /** A constant or function that the old code does not import is compared by its own code, wherever it now is. */
  areAlike(node: TS.Node, code: Code, isExpression: boolean): boolean {
    if (!this.ofCodes.has(code)) {
      const imported = new Set<string>();
      this.ofCodes.set(code, { gist: this.ofCode(code, isExpression, imported), imported });
    }
    const { gist, imported } = this.ofCodes.get(code)!;
    const known = this.ofNodes.get(node) ?? new Map<string, string>();
    const key = [...imported].join();
    if (!known.has(key)) this.ofNodes.set(node, known.set(key, this.ofNode(node, imported, 0)));
    return known.get(key) === gist;
  }

  private ofCode(code: Code, isExpression: boolean, imported: Set<string>): string {
    const words = new Map<string, string>();
    const text = code.map((part, index) => {
      if (typeof part === "string") return part;
      if (part.kind !== "import" && part.kind !== "hoisted") return "name" in part ? part.name : "";
      const word = part.kind === "import" ? this.targetOf(part, this.home) : this.ofCode(part.code, true, imported);
      if (part.kind === "import") imported.add(word);
      words.set(`$part${index}$`, word);
      return `$part${index}$`;
    });
    const body = isExpression ? `(${text.join("")}\n)` : text.join("");
    const file = ts.createSourceFile("gist.ts", `async () => ${body}`, ts.ScriptTarget.Latest, true);
    const arrow = (file.statements[0] as TS.ExpressionStatement).expression as TS.ArrowFunction;
    return gistOf(arrow.body, (node) => (ts.isIdentifier(node) ? words.get(node.text) : undefined));
  }

  private ofNode(root: TS.Node, imported: ReadonlySet<string>, depth: number): string {
    const { codebase } = this;
    return gistOf(root, (node) => {
      const whole = ts.isPropertyAccessExpression(node) && codebase.declarationOf(node.expression);
      const isMember = whole && ts.isSourceFile(whole) && isSource(whole);
      if (!isMember && !(ts.isIdentifier(node) && startsReference(node))) return undefined;
      const own = codebase.ownSymbolOf(node);
      const mention = own && mentionOf(codebase.project.compiler, own);
      const declaration = codebase.declarationOf(node);
      const target = mention
        ? this.targetOf({ specifier: mention.literal.text, name: mention.name }, node.getSourceFile())
        : declaration && isAtTop(declaration) && idOf(declaration);
      if (!target) return undefined;
      const definition = declaration && !imported.has(target) && depth < maxDepth && definitionOf(declaration);
      return definition ? this.ofNode(definition, imported, depth + 1) : target;
    });
  }

  /** The declaration that an import leads to, or else its own words, as for a module of Node's. */
  private targetOf({ specifier, name }: Pick<Import, "specifier" | "name">, from: TS.SourceFile): string {
    const { checker } = this.codebase;
    const file = this.modules.fileAt(specifier, from);
    const module = file && checker.getSymbolAtLocation(file);
    const member = module && checker.tryGetMemberInModuleExports(name, module);
    const symbol = member && this.codebase.unaliased(member);
    const declaration = symbol?.valueDeclaration ?? symbol?.declarations?.[0];
    return declaration ? idOf(declaration) : `${file?.fileName ?? specifier.replace(/^node:/, "")}#${name}`;
  }
}

function isAtTop(declaration: TS.Node): boolean {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return isSource(declaration) && !!statement.parent && ts.isSourceFile(statement.parent);
}

/** What the name of a constant or a function stands for. An object that is made once is not the same as a new one. */
function definitionOf(declaration: TS.Declaration): TS.Node | undefined {
  if (!isSource(declaration)) return undefined;
  if (ts.isFunctionDeclaration(declaration)) return declaration;
  const isConstant = ts.isVariableDeclaration(declaration) && ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
  const initial = isConstant && declaration.initializer ? unwrapped(declaration.initializer) : undefined;
  return initial && (ts.isFunctionLike(initial) || ts.isLiteralExpression(initial)) ? initial : undefined;
}

function gistOf(root: TS.Node, wordFor: (node: TS.Node) => string | undefined): string {
  const visit = (whole: TS.Node): string => {
    const [only, other] = ts.isBlock(whole) && ts.isFunctionLike(whole.parent) ? whole.statements : [];
    const node = unwrapped((only && !other && ts.isReturnStatement(only) && only.expression) || whole);
    const isType = ts.isTypeNode(node) && node.kind !== ts.SyntaxKind.NullKeyword;
    if (isType || ts.isTypeParameterDeclaration(node) || node.kind === ts.SyntaxKind.ExportKeyword) return "";
    if (ts.isShorthandPropertyAssignment(node)) return `member(${node.name.text} ${visit(node.name)})`;
    if (ts.isPropertyAssignment(node)) return `member(${visit(node.name)} ${visit(node.initializer)})`;
    const word = wordFor(node);
    if (word !== undefined) return word;
    if (ts.isIdentifier(node) || ts.isPrivateIdentifier(node)) return node.text;
    if (ts.isNumericLiteral(node)) return node.text;
    if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) return JSON.stringify(node.text);
    if (ts.isToken(node)) return ts.tokenToString(node.kind) ?? "";
    const parts = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node) ? [`${node.operator}`] : [];
    ts.forEachChild(node, (child) => void parts.push(visit(child)));
    // A function is the same with a name or without.
    if (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node))
      return `function(${parts.filter((part) => part && part !== node.name?.text).join(" ")})`;
    return `${node.kind}(${parts.filter(Boolean).join(" ")})`;
  };
  return visit(root);
}
