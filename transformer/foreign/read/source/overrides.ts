// Which class's member runs, where a subclass may have one of its own.
import type * as TS from "typescript";
import { groupBy } from "../../../group-by.js";
import { ts } from "../../../project/compiler.js";
import type { Codebase } from "./codebase.js";

export class Overrides {
  private byName: Map<string | undefined, TS.ClassElement[]> | undefined;

  constructor(private readonly codebase: Codebase) {}

  /** `receiver` is what the object is known to be: a `new`, or a class. Unset if that leaves a choice. */
  chosen(declared: TS.ClassElement | TS.TypeElement, receiver: TS.Node | undefined): TS.Node | undefined {
    const { checker, project } = this.codebase;
    const name = nameOf(declared);
    if (name !== undefined && receiver && (ts.isNewExpression(receiver) || ts.isClassDeclaration(receiver))) {
      const type = checker.getTypeAtLocation(receiver);
      const owner = ts.isNewExpression(receiver) ? type : checker.getTypeOfSymbol(type.symbol);
      const declarations = owner.getProperty(name)?.declarations ?? [];
      return declarations.includes(declared) ? declared : declarations.findLast((each) => !ts.isAccessor(each));
    }
    this.byName ??= groupBy(
      this.codebase.all(ts.isClassLike).flatMap(({ heritageClauses, members }) => (heritageClauses ? members : [])),
      nameOf,
    );
    const base = checker.getTypeAtLocation(declared.parent).symbol;
    const isOverride = ({ parent }: TS.Node) =>
      parent !== declared.parent &&
      project.heritage.of(checker.getTypeAtLocation(parent)).some(({ symbol }) => symbol === base);
    return this.byName.get(name)?.some(isOverride) ? undefined : declared;
  }
}

function nameOf({ name }: TS.ClassElement | TS.TypeElement): string | undefined {
  return name && "text" in name ? name.text : undefined;
}
