// What a parameter asks Nest for, as code that can stand in another file.
import type * as TS from "typescript";
import { faultsIn } from "../../../../graph/data/code.js";
import { ts } from "../../../../project/compiler.js";
import type { Code } from "../../code.js";
import type { WrittenToken } from "../../handover.js";
import { descendants } from "../../source/codebase.js";
import type { Context } from "../context.js";
import { isNests } from "../decorators.js";
import type { ClassValue, Dependency } from "../model.js";

/** Unset if there is no such code, as for a symbol that is not exported. */
export function writtenToken(context: Context, owner: ClassValue, dependency: Dependency): WrittenToken | undefined {
  const { source, injection } = context;
  const { token, node, isOptional } = dependency;
  if (!token || !ts.isParameter(node.parent)) return undefined;
  const written = (code: Code | undefined, isDecorator = false) =>
    code && faultsIn(code).length === 0 ? { code, isDecorator, isOptional } : undefined;
  const { reading } = source;
  if (token.class && token.written === undefined) return written(reading.declared(token.class)?.code);

  const mark = injection.decorators
    .on(node.parent, owner)
    .find((each) => each.home !== undefined && (each.home !== "@nestjs/common" || isNests(each, /^Inject$/)));
  const [given] = mark?.given ?? [];
  const asText = token.text !== undefined && token.written === undefined ? [JSON.stringify(token.text)] : undefined;
  if (!mark?.name?.startsWith("Inject") || (isNests(mark, /^Inject$/) && !given)) return undefined;
  // The argument of an Inject inside the app's own decorator may mention that decorator's parameters.
  const argument = given && isNests(mark, /^Inject$/) ? (source.forwarded(given) ?? given).node : undefined;
  const isParameter = (name: TS.Identifier) => ts.isParameter(source.codebase.declarationOf(name) ?? name);
  const standsAlone = argument && !descendants(argument, ts.isIdentifier).some(isParameter);
  return (
    written(standsAlone ? reading.references.copy(argument) : undefined) ??
    written(reading.references.copy(mark.node.expression), true) ??
    written(asText)
  );
}
