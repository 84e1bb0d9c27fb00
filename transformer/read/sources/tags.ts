import type * as TS from "typescript";
import type { Compiler } from "../compiler.js";

/**
 * The JSDoc tags before a declaration that are among `names`. They are read from the text, since `tsc` and the
 * command both leave JSDoc unparsed to save time.
 */
export function tagsOf<Name extends string>(compiler: Compiler, declaration: TS.Node, names: readonly Name[]): Name[] {
  const { ts } = compiler;
  const { text } = declaration.getSourceFile();
  const holder = ts.isClassExpression(declaration) ? compiler.variableHolding(declaration) : declaration;
  const { pos } = holder && ts.isVariableDeclaration(holder) ? holder.parent.parent : declaration;
  // The compiler calls a comment trailing when it is on the line of the token before it.
  const ranges = [...(ts.getTrailingCommentRanges(text, pos) ?? []), ...(ts.getLeadingCommentRanges(text, pos) ?? [])];
  const comment = ranges.map((range) => text.slice(range.pos, range.end)).findLast((each) => each.startsWith("/**"));
  if (!comment?.includes("@")) return [];
  const tags = [
    ...comment
      .slice(0, -2)
      .replace(/`[^`]*`/g, "")
      .matchAll(/(?<=[\s*])@(\w+)(?=\s|$)/g),
  ];
  return names.filter((name) => tags.some((tag) => tag[1] === name));
}
