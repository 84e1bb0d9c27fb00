// The changes to an app's modules: `wired` round each class that moves, and `Wiring` among the imports.
import { posix } from "node:path";
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import { ProjectError } from "../../../project/failures.js";
import { shown } from "../../../project/paths.js";
import { append, gapBefore, insertion, replacement } from "../../../read/editing/text-edits.js";
import type { Edit } from "../../../results.js";
import { claim } from "../../read/code.js";
import type { Handover } from "../../read/handover.js";
import { descendants } from "../../read/source/codebase.js";

/** `specifierFrom` says how a file imports the two. */
export function moduleEdits({ listings, modules }: Handover, specifierFrom: (file: string) => string): Edit[] {
  const byFile = groupBy([...listings, ...modules], (node) => node.getSourceFile());
  return [...byFile].flatMap(([file, nodes]) => {
    const taken = new Set(descendants(file, ts.isIdentifier).map(({ text }) => text));
    const [wired, wiring] = [claim("wired", taken), claim("Wiring", taken)];
    const objects = nodes.filter(ts.isObjectLiteralExpression);
    const mentions = nodes.filter((node) => !ts.isObjectLiteralExpression(node));
    const names = [
      ...(mentions.length > 0 ? [wired === "wired" ? wired : `wired as ${wired}`] : []),
      ...(objects.length > 0 ? [wiring === "Wiring" ? wiring : `Wiring as ${wiring}`] : []),
    ];
    return [
      importOf(file, names, specifierFrom(file.fileName)),
      ...mentions.map((mention) => wrapping(mention, wired)),
      ...objects.flatMap((object) => importing(object, wiring)),
    ];
  });
}

function wrapping(mention: TS.Node, wired: string): Edit {
  const { parent } = mention;
  const key = ts.isShorthandPropertyAssignment(parent) ? `${parent.name.text}: ` : "";
  return replacement(mention, `${key}${wired}(${mention.getText()})`);
}

function importing(object: TS.ObjectLiteralExpression, wiring: string): Edit[] {
  const file = object.getSourceFile();
  const [first] = object.properties;
  const imports = object.properties.find(({ name }) => name && /^["']?imports["']?$/.test(name.getText()));
  if (!first) return [replacement(object, `{ imports: [${wiring}] }`)];
  if (!imports) return [insertion(file, first.getStart(), `imports: [${wiring}],${gapBefore(first)}`)];
  if (!ts.isPropertyAssignment(imports)) return [replacement(imports, `imports: [...imports, ${wiring}]`)];
  const list = imports.initializer;
  if (ts.isArrayLiteralExpression(list)) return [append(list, list.elements, wiring)];
  const [open, close] = ts.isLeftHandSideExpression(list) ? ["", ""] : ["(", ")"];
  return [insertion(file, list.getStart(), `[...${open}`), insertion(file, list.end, `${close}, ${wiring}]`)];
}

/** After the file's first run of imports, and written like the last of them. */
function importOf(file: TS.SourceFile, names: readonly string[], specifier: string): Edit {
  const start = file.statements.findIndex(ts.isImportDeclaration);
  const end = file.statements.findIndex((each, index) => index > start && !ts.isImportDeclaration(each));
  const last = start < 0 ? undefined : (file.statements[end - 1] as TS.ImportDeclaration | undefined);
  const quote = last?.moduleSpecifier.getText().charAt(0) ?? '"';
  if (specifier.includes(quote) || specifier.includes("\\"))
    throw new ProjectError(`${shown(file.fileName)} cannot import ${specifier}. Name another folder with --out.`);
  const line = `import { ${names.join(", ")} } from ${quote}${specifier}${quote}${last?.getText().endsWith(";") === false ? "" : ";"}`;
  if (!last) return insertion(file, file.statements[0]!.getStart(file, true), `${line}\n`);
  // A comment behind the last import stays on its line.
  const comments = ts.getTrailingCommentRanges(file.text, last.end);
  return insertion(file, comments?.at(-1)?.end ?? last.end, `\n${line}`);
}

/** `extension` is what the project's imports end in. */
export function specifierBetween(from: string, to: string, extension: string): string {
  const path = posix.relative(posix.dirname(from), to).replace(/\.[cm]?ts$/, extension);
  return path.startsWith("../") ? path : `./${path}`;
}
