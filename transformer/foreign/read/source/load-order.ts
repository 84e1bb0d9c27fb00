// The order in which an app's files run. Where they import each other in a circle, one of them reads a name too early.
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import { type Codebase, hasBody, isSource } from "./codebase.js";
import { type Edge, isRecorded, Loads } from "./loads.js";
import { callsAround, type Value, type Values } from "./values.js";

/** In CommonJS a name that is read too early is undefined. In an ES module, or in its own file, reading it throws. */
export type TooEarly = "undefined" | "throws";

/** One start of the program. The numbers are moments in it. */
interface Run {
  readonly ran: Map<TS.SourceFile, number>;
  readonly followed: Map<TS.Node, number>;
}

export class LoadOrder {
  private readonly loads: Loads;
  private runs: Run[] | undefined;

  /** `start` is the file that starts the container. `later` are files that it may load with `import()`. */
  constructor(
    private readonly codebase: Codebase,
    private readonly values: Values,
    private readonly start: TS.SourceFile,
    private readonly later: readonly TS.SourceFile[] = [],
  ) {
    this.loads = new Loads(codebase);
  }

  /** Set if the expression, or a constant that it stands for, reads a name that has no value yet. */
  of(value: Value): TooEarly | undefined {
    for (const step of this.values.trail(value)) {
      const name = ts.isCallExpression(step.node) ? step.node.expression : step.node;
      const isName = ts.isIdentifier(name) || ts.isPropertyAccessExpression(name);
      const moment = (callsAround(step).at(-1) ?? step).node;
      const found = isName && isSource(name) ? this.ofName(name, moment) : undefined;
      if (found) return name === step.node ? found : "throws";
    }
    return undefined;
  }

  /** For a name that is read when `moment` runs. */
  ofName(name: TS.Node, moment: TS.Node = name): TooEarly | undefined {
    const owner = ts.isPropertyAccessExpression(name) && this.ofName(name.expression, moment);
    if (owner) return "throws";
    const declaration = this.codebase.declarationOf(name);
    if (!declaration || !isSource(declaration) || !isSetInOrder(declaration) || !runsAtLoad(moment)) return undefined;
    const [reader, home] = [moment.getSourceFile(), declaration.getSourceFile()];
    if (reader === home)
      return declaration.pos >= moment.end && !ts.isEnumDeclaration(declaration) ? "throws" : undefined;

    if (!this.loads.isInCircle(reader)) return undefined;
    const isModule = reader.impliedNodeFormat === ts.ModuleKind.ESNext;
    this.runs ??= this.entries().map((entry) => this.run(entry));
    const isEarly = ({ ran, followed }: Run) => {
      const now = ran.get(reader) ?? Infinity;
      if ((ran.get(home) ?? 0) > now) return true;
      // A CommonJS barrel has a name only once it has come to the line that passes the name on.
      return !isModule && this.barrelLines(name, home).some((line) => (followed.get(line) ?? 0) > now);
    };
    return this.runs.every(isEarly) ? (isModule ? "throws" : "undefined") : undefined;
  }

  private entries(): TS.SourceFile[] {
    const importers = groupBy(
      this.codebase.files.flatMap((file) => this.loads.edgesOf(file)),
      ({ to }) => to,
    );
    const above = new Set([this.start]);
    for (const file of above) for (const { from } of importers.get(file) ?? []) above.add(from);
    const tops = [...above].filter((file) => !importers.has(file));
    return tops.length > 0 ? tops : [this.start];
  }

  private run(entry: TS.SourceFile): Run {
    const run: Run = { ran: new Map(), followed: new Map() };
    const begun = new Set<TS.SourceFile>();
    let clock = 0;
    const load = (file: TS.SourceFile): void => {
      if (begun.has(file)) return;
      begun.add(file);
      for (const { statement, to } of this.loads.edgesOf(file)) {
        load(to);
        run.followed.set(statement, ++clock);
      }
      run.ran.set(file, ++clock);
    };
    for (const file of [entry, ...this.later]) load(file);
    return run;
  }

  /** The `export … from` statements that an imported name passes through. */
  private barrelLines(name: TS.Node, home: TS.SourceFile): TS.Node[] {
    const { checker } = this.codebase;
    const imported = ts.findAncestor(this.codebase.ownSymbolOf(name)?.declarations?.[0], ts.isImportDeclaration);
    const symbol = this.codebase.symbolOf(name);
    const offers = ({ statement, to }: Edge) => {
      if (!ts.isExportDeclaration(statement)) return false;
      const { exportClause } = statement;
      if (exportClause)
        return (
          ts.isNamedExports(exportClause) &&
          exportClause.elements.some((each) => this.codebase.symbolOf(each.name) === symbol)
        );
      const module = checker.getSymbolAtLocation(to);
      return !!module && !!symbol && !!checker.tryGetMemberInModuleExports(symbol.name, module);
    };
    const lines: TS.Node[] = [];
    let edge = this.loads.edgesOf(name.getSourceFile()).find(({ statement }) => statement === imported);
    while (edge && edge.to !== home) {
      edge = this.loads.edgesOf(edge.to).find((each) => !lines.includes(each.statement) && offers(each));
      if (edge) lines.push(edge.statement);
    }
    return lines;
  }
}

/** A function is there from the start of its file. These get their value where they stand. */
function isSetInOrder(declaration: TS.Node): boolean {
  const isConstEnum =
    ts.isEnumDeclaration(declaration) && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Const;
  const kinds = [ts.isClassDeclaration, ts.isVariableDeclaration, ts.isBindingElement, ts.isExportAssignment];
  const isKind = ts.isEnumDeclaration(declaration) ? !isConstEnum : kinds.some((is) => is(declaration));
  return isKind && !ts.findAncestor(declaration, ts.isFunctionLike);
}

/** Whether it runs as its file is loaded. The decorators and recorded types of a class's members do. */
function runsAtLoad(node: TS.Node): boolean {
  const { parent } = node;
  if (!parent) return true;
  const isOfClass = ts.isDecorator(node) || (ts.isTypeReferenceNode(node) && isRecorded(node));
  if (isOfClass) return runsAtLoad(ts.findAncestor(parent, ts.isClassLike) ?? parent);
  return !hasBody(parent) && !ts.isPropertyDeclaration(parent) && runsAtLoad(parent);
}
