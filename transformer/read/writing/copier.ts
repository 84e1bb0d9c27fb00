import type * as TS from "typescript";
import { text } from "../../diagnostics/diagnostic.js";
import { type Code, code, faultsIn, global, quote } from "../../graph/data/code.js";
import { Project } from "../project.js";
import { isAssigned, isErased, isShorthand } from "../syntax.js";
import { brokenImport } from "../types/unresolved.js";
import { Importer, unwritable } from "./importer.js";
import { memberMention } from "./mentions.js";
import type { Spelling } from "./spelling.js";

/** What to write in the place of a node. Unset for one that is copied as usual. */
export type Substitute = (node: TS.Node, inType: boolean) => Code | undefined;

/** Copies an expression or a type out of its file, with each outside name turned into an import. */
export class Copier {
  constructor(
    private readonly project: Project,
    private readonly importer: Importer,
    private readonly speller: Spelling,
  ) {}

  copy(root: TS.Node, substitute?: Substitute): Code {
    return this.copyPart(root, root, false, substitute);
  }

  private copyPart(start: TS.Node, root: TS.Node, startsInType: boolean, substitute?: Substitute): Code {
    const { ts } = this.project.compiler;
    const file = start.getSourceFile();
    const parts: Code[] = [];
    let copied = start.getStart(file);
    const copyUpTo = (end: number): void => {
      parts.push([file.text.slice(copied, end).replace(/\r\n?/g, "\n")]);
    };
    const visit = (node: TS.Node, around: boolean): void => {
      const inType = around || isErased(this.project.compiler, node);
      const replacement = substitute?.(node, inType) ?? this.replacementFor(node, root, inType);
      if (!replacement) return ts.forEachChild(node, (child) => visit(child, inType));
      copyUpTo(node.getStart(file));
      const isKey = isShorthand(this.project.compiler, node) && node !== root;
      parts.push(
        isKey && !isBound(replacement, node.getText()) ? code`${node.getText()}: ${replacement}` : replacement,
      );
      copied = node.end;
    };
    visit(start, startsInType);
    copyUpTo(start.end);
    return parts.flat();
  }

  private replacementFor(node: TS.Node, root: TS.Node, inType: boolean): Code | undefined {
    const { project, importer } = this;
    const { ts } = project.compiler;
    const obstacle = this.obstacleIn(node, root, inType);
    if (obstacle) {
      const fix = text`move the expression into an exported function, and list that`;
      return unwritable({ code: "DI007", place: project.compiler.placeOf(node), message: text`${obstacle}`, fix });
    }
    if (ts.isTypeReferenceNode(node)) return this.typeReference(node, root);
    if (ts.isPropertyAccessExpression(node) || ts.isQualifiedName(node)) return this.moduleMember(node, inType);
    if (ts.isStringLiteralLike(node) && this.isSpecifier(node)) return [quote(importer.moved(node))];
    if (!ts.isIdentifier(node) || this.isMemberName(node)) return undefined;
    const name = this.name(node, root, inType);
    if (isImport(name) && isAssigned(project.compiler, node)) {
      return unwritable({
        code: "DI007",
        place: project.compiler.placeOf(node),
        message: text`the generated file imports ${node.text}, so it cannot assign to it`,
        fix: text`move the expression into an exported function beside ${node.text}, and list that`,
      });
    }
    return name;
  }

  private obstacleIn(node: TS.Node, root: TS.Node, inType: boolean): string | undefined {
    const { project, importer } = this;
    const { ts } = project.compiler;
    const isOwnLocation =
      (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) ||
      (ts.isIdentifier(node) && (node.text === "__dirname" || node.text === "__filename") && !this.isMemberName(node));
    const [loaded] = ts.isCallExpression(node) && this.loadsModule(node) ? node.arguments : [];
    const isComputedPath = loaded !== undefined && !ts.isStringLiteralLike(loaded);
    if ((isOwnLocation || isComputedPath) && !inType && !importer.isBeside(node.getSourceFile())) {
      return `${node.getText()} would mean another folder once it is copied into the generated file`;
    }
    if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node))
      return "JSX cannot be copied into the generated file";
    const holder = ts.isAwaitExpression(node)
      ? (ts.findAncestor(node, ts.isFunctionLike) ?? node.getSourceFile())
      : undefined;
    return holder && !contains(root, holder)
      ? "a value is never awaited; an async function provides what it resolves to"
      : undefined;
  }

  /** `Named` means nothing outside a spec, and a type that is not exported can often be written out. */
  private typeReference(node: TS.TypeReferenceNode, root: TS.Node): Code | undefined {
    const { project, speller } = this;
    const { compiler } = project;
    const symbol = compiler.symbolAt(node.typeName);
    const [first] = node.typeArguments ?? [];
    if (first && compiler.markerOf(symbol) === "Named")
      return enclosed(compiler.ts, first, this.copyPart(first, root, true));
    if (node.typeName.getText() === "const") return ["const"];
    const isLocal = symbol?.declarations?.length && faultsIn(this.copyPart(node.typeName, root, true)).length > 0;
    return isLocal
      ? code`(${speller.spell(compiler.checker.getTypeFromTypeNode(node), compiler.placeOf(node))})`
      : undefined;
  }

  /** `services.Mailer`, where `services` is one of the project's modules, is an import of that one name. */
  private moduleMember(node: TS.PropertyAccessExpression | TS.QualifiedName, inType: boolean): Code | undefined {
    const { project, importer } = this;
    const { compiler } = project;
    const { ts } = compiler;
    const left = ts.isQualifiedName(node) ? node.left : node.expression;
    const module =
      ts.isIdentifier(left) || ts.isPropertyAccessExpression(left) || ts.isQualifiedName(left)
        ? compiler.symbolAt(left)?.valueDeclaration
        : undefined;
    const symbol =
      module && ts.isSourceFile(module) && compiler.isProjectFile(module) ? compiler.symbolAt(node) : undefined;
    const mention = memberMention(compiler, left, (ts.isQualifiedName(node) ? node.right : node.name).text);
    return symbol?.declarations?.length && mention ? importer.copied(symbol, inType, node, mention) : undefined;
  }

  private name(node: TS.Identifier, root: TS.Node, inType: boolean): Code {
    const { project, importer } = this;
    const { compiler } = project;
    const { ts, checker } = compiler;
    const local = isShorthand(compiler, node)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    if (!local?.declarations?.length) return global(node.text);
    if (local.declarations.some((declaration) => contains(root, declaration)))
      return [{ kind: "bound", name: node.text }];
    const broken = brokenImport(compiler, local);
    if (broken && !broken.isUntyped) return unwritable(broken);
    const symbol = compiler.resolve(local);
    const typeOnly = inType || !(symbol.flags & ts.SymbolFlags.Value);
    return importer.copied(local, typeOnly, node);
  }

  private isMemberName(node: TS.Identifier): boolean {
    const { ts } = this.project.compiler;
    const { parent } = node;
    if (ts.isQualifiedName(parent) && parent.right === node) return true;
    if (ts.isBindingElement(parent)) return parent.propertyName === node;
    if (ts.isLabeledStatement(parent) || ts.isBreakOrContinueStatement(parent) || ts.isMetaProperty(parent))
      return true;
    const importType = ts.findAncestor(parent, (each) =>
      ts.isImportTypeNode(each) ? true : ts.isQualifiedName(each) ? false : "quit",
    );
    const hasMemberName =
      ts.isPropertyAccessExpression(parent) ||
      ts.isPropertyAssignment(parent) ||
      ts.isClassElement(parent) ||
      ts.isTypeElement(parent) ||
      ts.isEnumMember(parent) ||
      ts.isNamedTupleMember(parent);
    return importType !== undefined || node.text === "this" || (hasMemberName && parent.name === node);
  }

  private isSpecifier({ parent }: TS.StringLiteralLike): boolean {
    const { ts } = this.project.compiler;
    if (ts.isLiteralTypeNode(parent)) return ts.isImportTypeNode(parent.parent) && parent.parent.argument === parent;
    return ts.isCallExpression(parent) && this.loadsModule(parent);
  }

  private loadsModule({ expression }: TS.CallExpression): boolean {
    return ["import", "require", "require.resolve"].includes(expression.getText());
  }
}

function contains(outer: TS.Node, inner: TS.Node): boolean {
  return (
    outer.getSourceFile() === inner.getSourceFile() &&
    outer.pos <= inner.pos &&
    inner.end <= outer.end &&
    inner !== inner.getSourceFile()
  );
}

/** Whether the code is one imported name, and no member of it. */
function isImport([part, other]: Code): boolean {
  return typeof part === "object" && part.kind === "import" && other === undefined;
}

function isBound([part, other]: Code, name: string): boolean {
  return typeof part === "object" && part.kind === "bound" && part.name === name && other === undefined;
}

function enclosed(ts: typeof TS, node: TS.TypeNode, copy: Code): Code {
  return ts.isTypeReferenceNode(node) || ts.isToken(node) ? copy : code`(${copy})`;
}
