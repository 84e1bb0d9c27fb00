// The changes to an app's modules: `wired` round each class that moves, and `Wiring` among the imports.
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import { append, gapBefore, insertion, replacement } from "../../../read/editing/text-edits.js";
import type { Edit } from "../../../results.js";
import { claim } from "../../read/code.js";
import type { Handover } from "../../read/handover.js";
import { descendants } from "../../read/source/codebase.js";
import type { Style } from "../write/style.js";

/** `source` is the file that exports the two. */
export function moduleEdits({ listings, modules }: Handover, source: string, style: Style): Edit[] {
  const byFile = groupBy([...listings.keys(), ...modules], (node) => node.getSourceFile());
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
      afterImports(file, style.importStatement(file, names.join(", "), source)),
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

/** After the file's first run of imports. A comment behind the last of them stays on its line. */
function afterImports(file: TS.SourceFile, statement: string): Edit {
  const start = file.statements.findIndex(ts.isImportDeclaration);
  const last =
    file.statements[file.statements.findIndex((each, index) => index > start && !ts.isImportDeclaration(each)) - 1];
  if (!last) return insertion(file, file.statements[0]!.getStart(file, true), `${statement}\n`);
  return insertion(file, ts.getTrailingCommentRanges(file.text, last.end)?.at(-1)?.end ?? last.end, `\n${statement}`);
}
