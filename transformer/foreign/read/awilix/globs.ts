// The source files that a pattern of awilix's `loadModules` stands for, though it may name their compiled form.
import { posix } from "node:path";
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { isSource, lastName } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import { argumentsOf, at, type Value } from "../source/values.js";

export function filesMatching(reading: Reading, pattern: Value, cwd: Value | undefined): TS.SourceFile[] {
  const { root, program } = reading.codebase;
  const [glob, folder] = [pathOf(reading, pattern), cwd ? pathOf(reading, cwd) : root];
  if (glob === undefined || folder === undefined || /[[(!]/.test(glob)) return [];
  const wanted = expressionOf(posix.resolve(root, folder, glob));
  const { outDir, rootDir = `${root}/src` } = program.getCompilerOptions();
  return program
    .getSourceFiles()
    .filter(isSource)
    .filter(({ fileName }) => {
      const compiled = fileName.replace(/\.([cm]?)tsx?$/, ".$1js");
      const forms = [fileName, compiled, ...(outDir ? [posix.join(outDir, posix.relative(rootDir, compiled))] : [])];
      return forms.some((form) => wanted.test(form));
    })
    .sort((one, other) => (one.fileName < other.fileName ? -1 : 1));
}

function pathOf(reading: Reading, value: Value): string | undefined {
  const { values } = reading;
  if (/^(__dirname|import\.meta\.dirname)$/.test(value.node.getText()))
    return posix.dirname(value.node.getSourceFile().fileName);
  const resolved = values.resolve(value);
  const { node } = resolved;
  const isJoin = ts.isCallExpression(node) && /^(join|resolve)$/.test(lastName(node.expression) ?? "");
  const parts = ts.isTemplateExpression(node)
    ? [
        node.head.text,
        ...node.templateSpans.flatMap((span) => [pathOf(reading, at(span.expression, resolved)), span.literal.text]),
      ]
    : isJoin
      ? argumentsOf(resolved).map((part) => pathOf(reading, part))
      : [values.text(resolved)];
  return parts.includes(undefined) ? undefined : parts.join(isJoin ? "/" : "");
}

function expressionOf(glob: string): RegExp {
  const wildcards: Readonly<Record<string, string>> = {
    "**/": "(?:.*/)?",
    "*": "[^/]*",
    "?": "[^/]",
    "{": "(?:",
    "}": ")",
    ",": "|",
  };
  return new RegExp(`^${glob.replace(/\*\*\/|[*?{},.+^$|\\]/g, (part) => wildcards[part] ?? `\\${part}`)}$`);
}
