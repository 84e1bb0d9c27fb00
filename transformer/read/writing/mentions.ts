// The user's own imports, as ways to a declaration.
import type * as TS from "typescript";
import { append } from "../../graph/data/traversal.js";
import type { Compiler } from "../compiler.js";
import { aliasChain } from "../types/alias-chain.js";
import { specifierOf } from "../types/unresolved.js";

/** One name that a file imports or re-exports. */
export interface Mention {
  readonly literal: TS.StringLiteralLike;
  /** An export's name, `*` for the namespace, or `=` for the value of `export =`. */
  readonly name: string;
}

/** The first import or re-export on the way from a name to its declaration. */
export function mentionOf(compiler: Compiler, alias: TS.Symbol): Mention | undefined {
  const { ts } = compiler;
  const declaration = alias.flags & ts.SymbolFlags.Alias ? alias.declarations?.[0] : undefined;
  const literal = declaration && specifierOf(compiler, declaration);
  if (!declaration || !literal) return undefined;
  if (ts.isImportSpecifier(declaration) || ts.isExportSpecifier(declaration))
    return { literal, name: (declaration.propertyName ?? declaration.name).text };
  return {
    literal,
    name: ts.isImportEqualsDeclaration(declaration) ? "=" : ts.isImportClause(declaration) ? "default" : "*",
  };
}

/** `services.Mailer`, where `services` is an import of a whole module. */
export function memberMention(compiler: Compiler, left: TS.Node, name: string): Mention | undefined {
  const alias = compiler.ts.isIdentifier(left) ? compiler.checker.getSymbolAtLocation(left) : undefined;
  const whole = alias && mentionOf(compiler, alias);
  return whole && (whole.name === "*" || whole.name === "=") ? { literal: whole.literal, name } : undefined;
}

/** Where the mentioned module has the name from, unless it declares it itself. */
export function mentionBehind(compiler: Compiler, { literal, name }: Mention): Mention | undefined {
  return mentionInside(compiler, compiler.moduleAt(literal), name);
}

export function mentionInside(compiler: Compiler, module: TS.Symbol | undefined, name: string): Mention | undefined {
  const { ts, checker } = compiler;
  const own = module?.exports?.get(ts.escapeLeadingUnderscores(name));
  if (own) return aliasChain(compiler, own).flatMap((hop) => mentionOf(compiler, hop) ?? [])[0];
  for (const star of module?.exports?.get(ts.InternalSymbolName.ExportStar)?.declarations ?? []) {
    const from = specifierOf(compiler, star);
    const inner = from && compiler.moduleAt(from);
    if (from && inner && checker.tryGetMemberInModuleExports(name, inner)) return { literal: from, name };
  }
  return undefined;
}

/** A mention and all that are behind it. Re-exports may run in a circle. */
export function* mentionsFrom(compiler: Compiler, first: Mention | undefined): Iterable<Mention> {
  const seen = new Set<TS.Node>();
  for (let mention = first; mention && !seen.has(mention.literal); mention = mentionBehind(compiler, mention)) {
    seen.add(mention.literal);
    yield mention;
  }
}

/** How each declaration is imported by the files that the wiring was read from. */
export class Mentions {
  private readonly bySymbol = new Map<TS.Symbol, Mention[]>();
  private readonly read = new Set<TS.Node>();

  constructor(private readonly compiler: Compiler) {}

  of(symbol: TS.Symbol): readonly Mention[] {
    return this.bySymbol.get(symbol) ?? [];
  }

  add(symbol: TS.Symbol | undefined, mention: Mention | undefined): void {
    if (symbol && mention) append(this.bySymbol, symbol, mention);
  }

  /** Takes in the names in a written type, and in the project's aliases that it refers to. */
  addType(type: TS.TypeNode): void {
    const { compiler } = this;
    const { ts } = compiler;
    if (this.read.has(type)) return;
    this.read.add(type);
    const visit = (node: TS.Node): void => {
      if (ts.isTypeReferenceNode(node)) this.addName(node.typeName);
      else if (ts.isTypeQueryNode(node)) this.addName(node.exprName);
      else if (ts.isImportTypeNode(node) && node.qualifier) this.addName(node.qualifier, node);
      // A member is a need of its own if it matters, and looking at it could load what nothing uses.
      if (!ts.isTypeLiteralNode(node)) ts.forEachChild(node, visit);
    };
    visit(type);
  }

  private addName(name: TS.EntityName, inside?: TS.ImportTypeNode): void {
    const { compiler } = this;
    const { ts, checker } = compiler;
    const local = checker.getSymbolAtLocation(name);
    const symbol = local && compiler.resolve(local);
    if (!local || !symbol) return;
    if (ts.isQualifiedName(name)) {
      this.addName(name.left, inside);
      this.add(symbol, memberMention(compiler, name.left, name.right.text));
    } else if (!inside) {
      this.add(symbol, mentionOf(compiler, local));
    } else if (ts.isLiteralTypeNode(inside.argument) && ts.isStringLiteral(inside.argument.literal)) {
      this.add(symbol, { literal: inside.argument.literal, name: name.text });
    }
    const declaration = symbol.declarations?.[0];
    if (declaration && ts.isTypeAliasDeclaration(declaration) && compiler.isProjectFile(declaration.getSourceFile()))
      this.addType(declaration.type);
  }
}
