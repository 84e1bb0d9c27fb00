// The runtime's own sources, cut into declarations so that `--standalone` can inline just those that a file uses.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type * as TS from "typescript";
import { type Code, joinCode, type Part } from "../graph/data/code.js";
import { append } from "../graph/data/traversal.js";

/** In the order in which they can be evaluated. The build copies them to dist/standalone. */
const sourceFiles = [
  ...["errors", "graph"],
  ...[
    ...["handles", "owner", "disposing-owner", "sync-owner", "own", "disposers", "countdown", "async-owner", "signal"],
    ...[
      "generators",
      "lazy",
      "task",
      "start-scope",
      "properties",
      "turns",
      "maybe-async",
      "lifecycle",
      "deadlines",
      "async-lifecycle",
    ],
    ...[
      "release-order",
      "loans",
      "links",
      "test-options",
      "replacements",
      "start-steps",
      "peeking",
      "on-demand",
      "trace",
      "keyed",
      "lazy-module",
      "sections",
      "roots",
      "inventory",
      "packed-graph",
      "graph-lines",
    ],
  ].map((name) => `owners/${name}`),
];

/** `specifier` is what the declarations import each other from. The `declare global` block goes by the name "global". */
export function readRuntimeSource(
  ts: typeof TS,
  specifier: string,
  { withErrors }: { withErrors: boolean },
): Map<string, Code> {
  const declarations = new Map<string, TS.Statement[]>();
  for (const name of sourceFiles) {
    const text = readFileSync(join(__dirname, "../../../standalone", `${name}.ts`), "utf8").replaceAll("\r\n", "\n");
    for (const statement of ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true).statements) {
      const declared = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement;
      const identifier = ts.getNameOfDeclaration(declared as TS.Declaration);
      if (identifier && ts.isIdentifier(identifier)) append(declarations, identifier.text, statement);
    }
  }

  const partFor = (node: TS.Identifier): Part | undefined => {
    const { parent, text: name } = node;
    const isMember =
      ts.isPropertyAccessExpression(parent) ||
      ts.isClassElement(parent) ||
      ts.isTypeElement(parent) ||
      ts.isPropertyAssignment(parent) ||
      ts.isModuleDeclaration(parent);
    if (isMember && parent.name === node) return undefined;
    if (declarations.has(name)) return { kind: "import", specifier, name, hint: name, typeOnly: false };
    const isDeclared = (parent as TS.NamedDeclaration).name === node;
    return /^[A-Z]/.test(name) &&
      !isDeclared &&
      (name in globalThis || ts.isTypeReferenceNode(parent)) &&
      !isTypeParameter(node)
      ? { kind: "global", name }
      : undefined;
  };
  const isTypeParameter = (node: TS.Identifier) =>
    ts.findAncestor(node, (around) => {
      const { typeParameters = [], typeParameter } = around as {
        typeParameters?: TS.TypeParameterDeclaration[];
        typeParameter?: TS.TypeParameterDeclaration;
      };
      return [...typeParameters, typeParameter].some((each) => each?.name.text === node.text);
    });

  const codeOf = (statement: TS.Statement): Code => {
    const { text } = statement.getSourceFile();
    const parts: Part[] = [];
    let copied = statement.getStart() + (statement.getText().startsWith("export ") ? "export ".length : 0);
    const visit = (node: TS.Node): void => {
      const part = ts.isIdentifier(node) ? partFor(node) : ts.forEachChild(node, visit);
      if (!part) return;
      parts.push(text.slice(copied, node.getStart()), part);
      copied = node.end;
    };
    visit(statement);
    return [...parts, text.slice(copied, statement.end)];
  };
  return new Map(
    [...declarations]
      .filter(([, [first]]) => withErrors || first?.getSourceFile().fileName !== "errors")
      .map(([name, statements]) => [name, joinCode(statements.map(codeOf), "\n\n")]),
  );
}
