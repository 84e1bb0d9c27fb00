// Where the app's files mention a declaration.
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import { descendants } from "./syntax.js";

export interface Declarations {
  readonly files: readonly TS.SourceFile[];
  declarationOf(node: TS.Node): TS.Declaration | undefined;
}

/** A name that a file imports or passes on. `outer` is what the other file calls it, or `*` for all of that. */
interface Link {
  readonly outer: string;
  readonly name: TS.Identifier;
}

export class Mentions {
  private readonly identifiers = new Map<TS.SourceFile, Map<string, TS.Identifier[]>>();
  private readonly found = new Map<TS.Node, TS.Node[]>();
  private links: Map<string, Link[]> | undefined;

  constructor(private readonly codebase: Declarations) {}

  /** The other places in its own file that mention what this declares. */
  inOwnFile(declaration: TS.NamedDeclaration): TS.Identifier[] {
    const { name } = declaration;
    if (!name || !ts.isIdentifier(name)) return [];
    return this.named(name.text, declaration.getSourceFile(), declaration).filter((each) => each !== name);
  }

  /** The expressions in any file that name it. A class's member counts only where its class is mentioned too. */
  anywhere(declaration: TS.NamedDeclaration): TS.Node[] {
    let found = this.found.get(declaration);
    if (found) return found;
    const name = declaration.name && ts.isIdentifier(declaration.name) ? declaration.name.text : "default";
    const owner = ts.isClassElement(declaration) ? (declaration.parent as TS.ClassLikeDeclaration) : undefined;
    const names = owner
      ? [...new Set([owner, ...this.anywhere(owner)].map((each) => each.getSourceFile()))].flatMap((file) =>
          this.named(name, file, declaration),
        )
      : [...this.inOwnFile(declaration), ...(isAtTop(declaration) ? this.imported(name, declaration) : [])];
    found = names
      .filter((each) => each !== declaration.name)
      .map((each) => (ts.isPropertyAccessExpression(each.parent) && each.parent.name === each ? each.parent : each));
    this.found.set(declaration, found);
    return found;
  }

  /** The calls of a function that has a name, its own or that of the variable which holds it. */
  callsOf(callee: TS.FunctionLikeDeclaration): TS.CallExpression[] {
    const named = ts.isVariableDeclaration(callee.parent) ? callee.parent : callee;
    return (named.name ? this.anywhere(named) : []).flatMap((mention) =>
      ts.isCallExpression(mention.parent) && mention.parent.expression === mention ? mention.parent : [],
    );
  }

  private imported(own: string, declaration: TS.NamedDeclaration): TS.Identifier[] {
    const links = (this.links ??= groupBy(this.codebase.files.flatMap(linksIn), ({ outer }) => outer));
    const isDefault =
      ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Default ||
      this.inOwnFile(declaration).some(({ parent }) => ts.isExportAssignment(parent));
    const outerNames = new Set([own, ...(isDefault ? ["default"] : [])]);
    const found: TS.Identifier[] = [];
    for (const outer of outerNames) {
      for (const { name } of links.get(outer) ?? []) {
        if (this.codebase.declarationOf(name) !== declaration) continue;
        if (ts.isExportSpecifier(name.parent)) outerNames.add(name.text);
        else found.push(...this.named(name.text, name.getSourceFile(), declaration));
      }
      const files = new Set(links.get("*")?.map(({ name }) => name.getSourceFile()));
      for (const file of files)
        if (file !== declaration.getSourceFile() && file.text.includes(`.${outer}`))
          found.push(...this.named(outer, file, declaration));
    }
    return [...new Set(found)];
  }

  private named(text: string, file: TS.SourceFile, declaration: TS.Node): TS.Identifier[] {
    if (!this.identifiers.has(file))
      this.identifiers.set(
        file,
        groupBy(descendants(file, ts.isIdentifier), (each) => each.text),
      );
    const candidates = this.identifiers.get(file)!.get(text) ?? [];
    return candidates.filter((each) => this.codebase.declarationOf(each) === declaration);
  }
}

function isAtTop(declaration: TS.Node): boolean {
  return !ts.isParameter(declaration) && !ts.findAncestor(declaration.parent, ts.isFunctionLike);
}

function linksIn(file: TS.SourceFile): Link[] {
  const statements = file.statements.filter((each) => ts.isImportDeclaration(each) || ts.isExportDeclaration(each));
  return statements.flatMap((statement) =>
    descendants(statement, ts.isIdentifier).flatMap((name) => {
      const { parent } = name;
      if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent))
        return parent.name === name ? [{ outer: (parent.propertyName ?? name).text, name }] : [];
      return [{ outer: ts.isImportClause(parent) ? "default" : "*", name }];
    }),
  );
}
