// A base class in a package may have decorators that its declarations do not show, and a subclass inherits them.
import { ts } from "../../../project/compiler.js";
import { excerpt, isSource } from "../source/codebase.js";
import { at, type Value } from "../source/values.js";
import { builderOfBase } from "./builder.js";
import type { Gap } from "./model.js";
import type { Source } from "./source.js";

export interface Hidden {
  /** How many of the first parameters it may have described. */
  readonly hidden: number;
  /** How many of those its constructor cannot do without. */
  readonly required: number;
}

const none: Hidden = { hidden: 0, required: 0 };

/** `base` is what the app's classes extend, or a package's class itself. One that cannot be read is added to `gaps`. */
export function parametersHiddenIn(source: Source, base: Value | undefined, gaps: Gap[]): Hidden {
  const { codebase, values } = source;
  if (!base || builderOfBase(source, base)) return none;
  // Passport's classes take `...args`, and its guard has one optional parameter.
  if (source.callOf(base, "PassportStrategy")) return none;
  if (source.callOf(base, "AuthGuard")) return { hidden: 1, required: 0 };
  const resolved = source.classOf(base) ?? values.resolve(base);
  const { node } = resolved;
  const maker = ts.isCallExpression(node) ? values.resolve(at(node.expression, resolved)).node : node;
  if (isSource(maker)) {
    const declaration = codebase.declarationOf(maker);
    const imported = ts.findAncestor(codebase.ownSymbolOf(maker)?.declarations?.[0], ts.isImportDeclaration);
    // A client that is generated, such as Prisma's, may not be there yet.
    const isAbsent = !declaration && imported && !/nest/i.test(imported.moduleSpecifier.getText());
    if (isAbsent || (declaration && !isSource(declaration))) return none;
    gaps.push({ node: base.node, text: `The base class ${excerpt(base.node)} cannot be read.` });
    return { hidden: Infinity, required: 0 };
  }
  if (!source.isMadeForNest(maker)) return none;

  const { checker } = codebase;
  const type = checker.getTypeAtLocation(base.node);
  const [signature] = (
    ts.isClassLike(base.node) ? checker.getTypeOfSymbol(type.symbol) : type
  ).getConstructSignatures();
  const parameters = signature?.declaration?.parameters.filter(ts.isParameter) ?? [];
  if (!signature || parameters.some((each) => each.dotDotDotToken)) return { hidden: Infinity, required: 1 };
  return { hidden: parameters.length, required: parameters.filter((each) => !each.questionToken).length };
}
