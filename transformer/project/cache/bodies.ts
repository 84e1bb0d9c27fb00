// An edit in a function's body cannot change an answer if nothing looked into that body. Rather than list the bodies
// that the checker and the reader need, this notes which ones they do read.
import type * as TS from "typescript";

/**
 * The outermost bodies that can only be seen through their statements. For the others, the binder leaves a trace
 * outside: the flow of a constructor, a static block or a function that is called at once, and whether a function
 * expression or an object's method uses `this`.
 */
export function closedBodiesOf(ts: typeof TS, file: TS.SourceFile): TS.Block[] {
  const bodies: TS.Block[] = [];
  const isCalledAtOnce = (node: TS.Node) => {
    let callee: TS.Node | undefined = ts.isCallExpression(node) ? node.expression : undefined;
    while (callee && ts.isParenthesizedExpression(callee)) callee = callee.expression;
    return callee !== undefined && ts.isArrowFunction(callee);
  };
  const visit = (node: TS.Node, parent: TS.Node): void => {
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node) || ts.isInterfaceDeclaration(node)) return;
    if (ts.isClassStaticBlockDeclaration(node) || isCalledAtOnce(node)) return;
    if (!ts.isFunctionLike(node)) return ts.forEachChild(node, (child) => visit(child, node));
    const { body } = node as TS.FunctionLikeDeclaration;
    const isMember = ts.isClassLike(parent) && !ts.isConstructorDeclaration(node);
    if (!body || !(isMember || ts.isFunctionDeclaration(node) || ts.isArrowFunction(node))) return;
    if (ts.isBlock(body)) bodies.push(body);
    else visit(body, node);
  };
  visit(file, file);
  return bodies;
}

/** Whether the file parsed without errors, and is a module whatever its bodies hold. */
export function isSoundModule(file: TS.SourceFile): boolean {
  // Not public, but the compiler is the one that di-gen brings.
  const { parseDiagnostics, externalModuleIndicator } = file as unknown as {
    parseDiagnostics: readonly unknown[];
    externalModuleIndicator: TS.Statement;
  };
  return parseDiagnostics.length === 0 && file.statements.includes(externalModuleIndicator);
}

/** The program takes in what a body imports, whoever reads it. */
export function imports(body: string): boolean {
  return /\bimport\b/.test(body);
}

/** What lies between a body's braces. */
export type Span = readonly [start: number, end: number];

export function spanOf({ statements, end }: TS.Block): Span {
  return [statements.pos, end - 1];
}

/** A source as a run saw it. */
export interface Seen {
  readonly text: string;
  /** The closed bodies that nothing read. */
  readonly unread: readonly Span[];
}

/** Notes which bodies a run reads. Those that the last run did not read, in files that are unchanged, are not parsed. */
export class BodyLog {
  /** Set if the run needed a body that was not parsed. It then has to be done again, without the last run's help. */
  isShort = false;
  private readonly watched = new Map<TS.SourceFile, Set<Span>>();
  private readonly skipped = new Map<TS.SourceFile, Set<number>>();

  constructor(private readonly last: Readonly<Record<string, Seen>> = {}) {}

  parse(path: string, text: string, parse: (text: string) => TS.SourceFile): TS.SourceFile {
    const seen = this.last[path];
    if (seen?.text !== text || seen.unread.length === 0) return parse(text);
    let blanked = "";
    for (const [start, end] of seen.unread) blanked += text.slice(blanked.length, start) + " ".repeat(end - start);
    const file = Object.assign(parse(blanked + text.slice(blanked.length)), { text });
    this.skipped.set(file, new Set(seen.unread.map(([start]) => start)));
    return file;
  }

  watch(ts: typeof TS, program: TS.Program): void {
    // This binds the files, and the binder goes through every body.
    program.getTypeChecker();
    for (const file of program.getSourceFiles()) {
      // JavaScript declares members and imports in bodies.
      if (file.isDeclarationFile || !/\.[cm]?tsx?$/.test(file.fileName)) continue;
      // The sources of an installed library are not on the disk, where the next run would look for them.
      if (file.fileName.includes("/node_modules/")) continue;
      if (this.watched.has(file) || !isSoundModule(file)) continue;
      const unread = new Set<Span>();
      this.watched.set(file, unread);
      for (const body of closedBodiesOf(ts, file)) {
        const [span, { statements }] = [spanOf(body), body];
        if (imports(file.text.slice(...span))) continue;
        unread.add(span);
        const get = () => {
          unread.delete(span);
          if (!this.skipped.get(file)?.has(span[0])) return statements;
          this.isShort = true;
          throw new Error(`A body in ${file.fileName} was not parsed`);
        };
        Object.defineProperty(body, "statements", { get });
      }
    }
  }

  /** By path. The projects of a solution may each have parsed a file, and a body is unread only if none read it. */
  seen(): Record<string, Seen> {
    const seen: Record<string, Seen> = {};
    for (const [{ fileName, text }, spans] of this.watched) {
      const others = seen[fileName]?.unread;
      const unread = [...spans].filter(([start]) => others?.some(([other]) => other === start) ?? true);
      seen[fileName] = { text, unread };
    }
    return seen;
  }
}
