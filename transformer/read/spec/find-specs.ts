import type * as TS from "typescript";
import { type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import { isIdentifierName } from "../../graph/data/code.js";
import type { Project } from "../project.js";
import { syntaxFault } from "../types/unresolved.js";
import { specifiersIn } from "../writing/specifiers.js";
import { type Chain, followChain, specFault } from "../calls.js";

export interface FoundContainer {
  readonly name: string;
  readonly at: TS.Node;
  readonly chain: Chain;
}

export interface FoundSpecs {
  readonly byFile: Map<TS.SourceFile, FoundContainer[]>;
  /** Containers that would silently get no generated code. */
  readonly faults: Diagnostic[];
}

/** The exported containers of the files that this project compiles. A workspace package generates its own. */
export function findSpecs(project: Project): FoundSpecs {
  const { compiler } = project;
  const byFile = new Map<TS.SourceFile, FoundContainer[]>();
  const faults: Diagnostic[] = [];
  const unexported = new Map<TS.Node, TS.Node>();
  const bases = new Set<TS.Node>();

  const words = specWords(project);

  for (const file of project.files) {
    if (!words.some((word) => file.text.includes(word)) || !compiler.isCompiledHere(file)) continue;
    const found: FoundContainer[] = [];
    const containers = containersIn(project, file);
    for (const { declaration, at, chain } of containers) {
      const name = exportedName(project, declaration);
      for (const base of chain.constants) bases.add(base);
      if (name === undefined || !/\.[cm]?tsx?$/.test(file.fileName)) unexported.set(declaration, at);
      else found.push({ name, at, chain });
    }
    if (found.length > 0) byFile.set(file, found);
    else if (importsMarkers(project, file)) {
      const stray = () => (containers.length === 0 ? strayContainer(project, file) : undefined);
      const fault = syntaxFault(compiler, file, "DI007") ?? stray();
      if (fault) faults.push(fault);
    }
  }
  for (const [declaration, at] of unexported) {
    if (bases.has(declaration)) continue;
    const fix = text`write it as export const App = container<…>(…) in a TypeScript file`;
    faults.push(
      specFault(compiler, at, text`this container is not exported under a name, so nothing is generated for it`, fix),
    );
  }
  return { byFile, faults };
}

/** A spec holds one of these, which spares the checker all other files. A re-export may rename the marker. */
function specWords({ files }: Project): string[] {
  const words = new Set(["container", ".override", ".testing"]);
  for (const word of words) {
    const renaming = new RegExp(
      `(?<![\\w$])${word.replace(/[$.]/g, "\\$&")}\\s+as\\s+([\\p{ID_Continue}$]+)\\s*[,}]`,
      "gu",
    );
    for (const { text } of files)
      if (text.includes(word)) for (const [, alias = word] of text.matchAll(renaming)) words.add(alias);
  }
  return [...words];
}

function containersIn({ compiler }: Project, file: TS.SourceFile) {
  const { ts } = compiler;
  const declarations = file.statements.flatMap<TS.VariableDeclaration | TS.ExportAssignment>((statement) =>
    ts.isVariableStatement(statement)
      ? statement.declarationList.declarations
      : ts.isExportAssignment(statement)
        ? [statement]
        : [],
  );
  return declarations.flatMap((declaration) => {
    const isVariable = ts.isVariableDeclaration(declaration);
    const expression = isVariable ? declaration.initializer : declaration.expression;
    const chain =
      expression && ts.isCallExpression(compiler.unwrap(expression)) ? followChain(compiler, expression) : undefined;
    if (!chain || "stop" in chain || chain.marker.name !== "container") return [];
    return [{ declaration, at: isVariable ? declaration.name : chain.marker.at, chain }];
  });
}

function exportedName(
  { compiler }: Project,
  declaration: TS.VariableDeclaration | TS.ExportAssignment,
): string | undefined {
  if (!compiler.ts.isVariableDeclaration(declaration)) return undefined;
  const symbol = compiler.symbolAt(declaration.name);
  const exported = compiler.exportOf(symbol, declaration.getSourceFile());
  const name = exported?.name === "default" ? symbol?.name : exported?.name;
  return name !== undefined && isIdentifierName(name) ? name : undefined;
}

export function importsMarkers(project: Project, file: TS.SourceFile): boolean {
  return specifiersIn(project, file).some(({ text }) => text === "di-gen");
}

/** A call of `container` in a function or a condition, in a file that has none at its top level. */
function strayContainer(project: Project, file: TS.SourceFile): Diagnostic | undefined {
  const { compiler } = project;
  const { ts } = compiler;
  const find = (node: TS.Node): TS.Node | undefined =>
    ts.isCallExpression(node) &&
    ts.isIdentifier(node.expression) &&
    compiler.markerOf(compiler.symbolAt(node.expression)) === "container"
      ? node.expression
      : ts.forEachChild(node, find);
  const call = find(file);
  return (
    call &&
    specFault(
      compiler,
      call,
      text`a container is read from the top level of its file, and never run`,
      text`write it as export const App = container<…>(…)`,
    )
  );
}
