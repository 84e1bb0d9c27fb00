// Small rewrites of an app's files, for the fixes that audit gives only in words.
import { ts } from "../workbench.mjs";

export { ts };

export const parse = (files, file) => ts.createSourceFile(file, files[file], ts.ScriptTarget.Latest, true);

export function descendants(node, isWanted) {
  const found = isWanted(node) ? [node] : [];
  ts.forEachChild(node, (child) => void found.push(...descendants(child, isWanted)));
  return found;
}

/** The nodes that start at a place, from the outermost to the innermost. */
export function nodesAt(files, { file, line, column }) {
  const source = parse(files, file);
  const position = source.getPositionOfLineAndCharacter(line - 1, column - 1);
  return descendants(source, (node) => node !== source && node.getStart() === position);
}

export function replacing(node, text) {
  return { file: node.getSourceFile().fileName, start: node.getStart(), end: node.end, text };
}

export function edited(before, edits) {
  const files = { ...before };
  for (const { file, start, end, text } of edits.toSorted((one, other) => other.start - one.start))
    files[file] = files[file].slice(0, start) + text + files[file].slice(end);
  return files;
}

/** A token that the app does not have yet. */
export function newToken(files) {
  return `part${
    Object.values(files)
      .join()
      .match(/\bpart\d/g)?.length ?? 0
  }`;
}

/** Has a parameter or property of a class ask for `token`, with the decorator `name` of the package `from`. */
export function askingFor(files, slot, token, { from, name }) {
  const { fileName: file } = slot.getSourceFile();
  const head = ts.isParameter(slot) ? "readonly " : "";
  const tail = ts.isParameter(slot) ? (slot.initializer ? ": any = undefined" : ": any") : "!: any;";
  const text = `@${token}Of("${token}") ${head}${slot.name.getText()}${tail}`;
  const importing = { file, start: 0, end: 0, text: `import { ${name} as ${token}Of } from "${from}"; ` };
  return edited(files, [importing, replacing(slot, text)]);
}

export function slotAround(node) {
  const slot = node.parent;
  return ts.isPropertyDeclaration(slot) || (ts.isParameter(slot) && ts.isConstructorDeclaration(slot.parent))
    ? slot
    : undefined;
}

/** The first of `mends` whose pattern fits the words of the fix. Each is given the files, the error and the match. */
export function byWords(mends) {
  return (files, error) => {
    const [pattern, mend] = mends.find(([each]) => each.test(error.fix)) ?? [];
    try {
      return mend?.(files, error, pattern.exec(error.fix));
    } catch {
      // The words name something that the app does not have, which the caller reports.
      return undefined;
    }
  };
}
