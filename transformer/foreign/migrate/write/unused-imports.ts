// Drops the imports that edits have left with no use. Those that had none before are not the move's business.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Edit } from "../../../results.js";
import { removal } from "../../../read/editing/text-edits.js";
import { descendants, startsReference } from "../../read/source/syntax.js";
import { edited, without } from "./edits.js";

export function parsed(path: string, text: string): TS.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

/** The names that a file's code mentions, outside its imports. */
export function namesUsedIn(file: TS.SourceFile): Set<string> {
  const code = file.statements.filter((each) => !ts.isImportDeclaration(each));
  const isUse = (name: TS.Identifier) => startsReference(name) || ts.isExportSpecifier(name.parent);
  return new Set(code.flatMap((each) => descendants(each, ts.isIdentifier).filter(isUse)).map(({ text }) => text));
}

export function withoutUnusedImports(path: string, before: string, after: string): string {
  const file = parsed(path, after);
  const [used, wasUsed] = [namesUsedIn(file), namesUsedIn(parsed(path, before))];
  const goes = ({ text }: TS.Identifier) => wasUsed.has(text) && !used.has(text);
  const edits = file.statements.filter(ts.isImportDeclaration).flatMap((statement): Edit[] => {
    const { name, namedBindings: named } = statement.importClause ?? {};
    const names = !named ? [] : ts.isNamedImports(named) ? named.elements.map((each) => each.name) : [named.name];
    const all = [...(name ? [name] : []), ...names];
    if (!all.some(goes)) return [];
    if (all.every(goes)) return [without(statement)];
    if (name && named && names.every(goes)) return [removal(file, name.end, named.end)];
    return [
      ...(name && named && goes(name) ? [removal(file, name.getStart(), named.getStart())] : []),
      ...(named && ts.isNamedImports(named) ? withoutElements(named.elements, (each) => goes(each.name)) : []),
    ];
  });
  return edited(after, edits);
}

/** Removes some elements of a list with their commas. */
export function withoutElements<T extends TS.Node>(elements: TS.NodeArray<T>, goes: (element: T) => boolean): Edit[] {
  const lastKept = elements.findLast((each) => !goes(each));
  return elements.flatMap((element, index) => {
    if (!goes(element)) return [];
    const file = element.getSourceFile();
    const afterComma = elements[index + 1]?.pos ?? elements.end;
    const isTail = lastKept && element.pos > lastKept.pos;
    const hasOwnLine = /[\r\n]/.test(file.text.slice(element.pos, element.getStart()));
    if (!isTail || (hasOwnLine && elements.hasTrailingComma)) return [without(element, afterComma)];
    return [removal(file, elements[index - 1]!.end, element.end)];
  });
}
