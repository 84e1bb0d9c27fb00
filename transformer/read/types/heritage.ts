import type * as TS from "typescript";
import { reachable } from "../../graph/data/traversal.js";
import type { Compiler } from "../compiler.js";
import { argumentsOfGlobal, asReference, holdsPrimitives, readonlyOf } from "./anatomy.js";

/** What types declare that they extend or implement. */
export class Heritage {
  private readonly ancestors = new Map<TS.Type, TS.Type[]>();
  private readonly declared = new Map<TS.Type, TS.Type[]>();

  constructor(private readonly compiler: Compiler) {}

  /** Nearest first, without the type itself. */
  of(type: TS.Type): readonly TS.Type[] {
    let ancestors = this.ancestors.get(type);
    if (!ancestors) {
      let visited = 0;
      // A class may implement a larger instantiation of itself, without end.
      ancestors = [...reachable([type], (each) => (visited++ < 1000 ? this.parentsOf(each) : []))].slice(1);
      this.ancestors.set(type, ancestors);
    }
    return ancestors;
  }

  /** The class and the classes that it extends. */
  classChain(type: TS.Type): TS.InterfaceType[] {
    const bases = (each: TS.Type): readonly TS.Type[] => {
      if (each.isIntersection()) return each.types;
      const declared = asReference(this.compiler, each)?.declared;
      return declared?.isClass() ? [declared, ...this.compiler.checker.getBaseTypes(declared)] : [];
    };
    return [...reachable([type], bases)].filter((each) => each.isClass());
  }

  /** The declarations of its `classChain`. */
  classDeclarations(type: TS.Type): TS.ClassLikeDeclaration[] {
    return this.classChain(type).flatMap(
      ({ symbol }) => symbol.declarations?.filter(this.compiler.ts.isClassLike) ?? [],
    );
  }

  private parentsOf(type: TS.Type): readonly TS.Type[] {
    const { compiler } = this;
    if (type.isIntersection()) return type.types.filter((member) => member.flags & compiler.ts.TypeFlags.Object);
    if (type.isUnion()) return this.commonTo(type.types);
    if (argumentsOfGlobal(compiler, type, "Readonly")) {
      const whole = readonlyOf(compiler, type);
      return whole ? [whole] : [];
    }
    const reference = asReference(compiler, type);
    if (!reference?.symbol || (type.aliasSymbol && holdsPrimitives(compiler, type))) return [];
    let parents = this.declared.get(reference.declared);
    if (!parents) this.declared.set(reference.declared, (parents = this.declaredParents(reference.declared)));
    return parents.map((parent) => compiler.instantiate(parent, reference));
  }

  /** A function that returns one class or another serves what both are. */
  private commonTo(members: readonly TS.Type[]): readonly TS.Type[] {
    const [first = [], ...others] = members.map((member) => [member, ...this.of(member)]);
    return first.filter((type) => others.every((each) => each.includes(type)));
  }

  private declaredParents(type: TS.InterfaceType): TS.Type[] {
    const { compiler } = this;
    const { ts, checker } = compiler;
    const implemented = (type.symbol.declarations ?? [])
      .flatMap((declaration) => (ts.isClassLike(declaration) ? (declaration.heritageClauses ?? []) : []))
      .filter((clause) => clause.token === ts.SyntaxKind.ImplementsKeyword)
      .flatMap((clause) => clause.types.map((node) => checker.getTypeAtLocation(node)));
    const parents = [...checker.getBaseTypes(type), ...implemented, ...this.readonlyView(type)];
    return parents.filter((parent) => !(parent.flags & ts.TypeFlags.Any));
  }

  /** An array is a `readonly` array by design, though its declaration does not say so. */
  private readonlyView(type: TS.InterfaceType): TS.Type[] {
    const { compiler } = this;
    const { ts, checker } = compiler;
    if (!compiler.isGlobal(type.symbol, "Array", "Map", "Set")) return [];
    const symbol = checker.resolveName(`Readonly${type.symbol.name}`, undefined, ts.SymbolFlags.Type, false);
    const view = symbol && (checker.getDeclaredTypeOfSymbol(symbol) as TS.InterfaceType);
    return view
      ? [compiler.instantiate(view, { parameters: view.typeParameters ?? [], args: type.typeParameters ?? [] })]
      : [];
  }
}
