// The keys that a `.with({ … })` can still take. It reads one entry alone, so it works while the spec is half typed.
import type * as TS from "typescript";
import { memberName } from "../../graph/data/code.js";
import { type Need, namesOf, slotsOf, wordingOf } from "../../graph/data/needs.js";
import { patternOf } from "../../graph/data/serving.js";
import type { Source } from "../../graph/data/sources.js";
import { distinctBy } from "../../distinct-by.js";
import { followChain, Unreadable } from "../calls.js";
import type { Compiler } from "../compiler.js";
import type { Project } from "../project.js";
import { Reader } from "../reader.js";
import { providersOf } from "../spec/providers.js";
import { destructuredName } from "../types/parameters.js";

export interface Key {
  /** As an object literal has to write it. */
  readonly name: string;
  readonly type: string;
}

/** None unless the innermost object round the offset is the argument of a `.with`. */
export function keysAt(project: Project, path: string, offset: number): Key[] {
  const { compiler } = project;
  const { ts } = compiler;
  const file = compiler.program.getSourceFile(path);
  const object = file && objectAround(compiler, file, offset);
  const callee = object && ts.isCallExpression(object.parent) ? object.parent.expression : undefined;
  if (!file || !object || !callee || !ts.isPropertyAccessExpression(callee) || callee.name.text !== "with") return [];
  const chain = followChain(compiler, callee.expression);
  if ("stop" in chain) return [];
  const taken = object.properties.flatMap(({ name }) =>
    name && "text" in name && (offset < name.getStart() || name.end < offset) ? name.text : [],
  );
  try {
    const reader = new Reader(project, file, false);
    const providers = providersOf(reader, { ...chain, modifiers: [] }, () => {});
    const slots = providers.flatMap((provider) => slotsOf(needsOf(reader, patternOf(provider))));
    const free = slots.filter(
      (slot) => slot.name !== destructuredName && !namesOf(slot).some((name) => taken.includes(name)),
    );
    return distinctBy(free, ({ name }) => name).map((slot) => ({ name: memberName(slot.name), type: wordingOf(slot) }));
  } catch (error) {
    if (error instanceof Unreadable) return [];
    throw error;
  }
}

/** A source whose file has a syntax error is given no needs, and that may be the file that is being typed. */
function needsOf({ sources, needs }: Reader, source: Source): readonly Need[] {
  const [signature, node] = [sources.signatureOf(source.id), sources.nodeOf(source)];
  return source.faults.length > 0 && signature && node
    ? needs.ofSignature(signature, node, undefined, undefined)
    : source.needs;
}

/** Unset inside a call or a list within the object. An object whose brace is not closed yet goes on to the next token. */
function objectAround({ ts }: Compiler, file: TS.SourceFile, offset: number): TS.ObjectLiteralExpression | undefined {
  let object: TS.ObjectLiteralExpression | undefined;
  const lastWritten = file.text.slice(0, offset).trimEnd().length;
  const visit = (node: TS.Node): void => {
    if (node.end < lastWritten || lastWritten <= node.getStart()) return;
    if (ts.isObjectLiteralExpression(node)) object = node;
    else if (ts.isPropertyAssignment(node) && node.name.end < lastWritten) object = undefined;
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(file, visit);
  return object;
}
