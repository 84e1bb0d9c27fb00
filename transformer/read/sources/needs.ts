import type * as TS from "typescript";
import { type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import type { Need } from "../../graph/data/needs.js";
import { Compiler, type Substitution } from "../compiler.js";
import { Project } from "../project.js";
import { alternativesOf, asReference, splitNullish } from "../types/anatomy.js";
import { unresolvedFault } from "../types/unresolved.js";
import { Speller } from "../writing/speller.js";
import {
  aliasOf,
  annotationOf,
  argumentsOf,
  hasInnerName,
  typeOfWritten,
  withoutNullish,
  type Written,
  type WrittenArguments,
} from "./annotations.js";
import { type Parameter, parameterOf, patternIn } from "../types/parameters.js";
import { shapeOf, viewedBy } from "./shapes.js";
import type { Around, NeedReader, Slot } from "./slot.js";
import { tokenOf } from "./tokens.js";

/** Reads parameters, roots and members as needs. */
export class Needs implements NeedReader {
  constructor(
    readonly project: Project,
    private readonly speller: Speller,
  ) {}

  of(slot: Slot): Need {
    const { compiler, types, makers } = this.project;
    const { name, type, at, written, optional, omittable, role } = slot;
    const annotation = annotationOf(compiler, written);
    const declared = types.ref(type);
    const takesUndefined = optional || annotation.orUndefined || declared.orUndefined;
    const takesNull = annotation.orNull || declared.orNull;
    if (written) this.speller.remember(written.node, type);
    const nameType =
      annotation.name && compiler.instantiate(typeOfWritten(compiler, annotation.name), slot.substitution);
    // Older compilers turn `Unknown | undefined` into a plain `any`.
    const exact =
      type.flags & compiler.ts.TypeFlags.Any && annotation.core ? typeOfWritten(compiler, annotation.core) : type;
    const unresolved =
      types.isUnresolved(type) || types.isUnresolved(exact)
        ? unresolvedFault(compiler, written?.node ?? at, name)
        : undefined;
    const core = { ...slot, type: splitNullish(compiler, type).core, written: annotation.core };
    const outer = shapeOf(this, core);
    // The result of an async maker is a promise of what it makes.
    const made = outer.kind === "promise" ? outer.target.type : declared;
    const maker = annotation.resultOf && makers.named(written, made.key);
    const shape = maker && outer.kind === "promise" ? { ...outer, target: { ...outer.target, maker } } : outer;
    const isLost =
      !nameType && (shape.kind === "plain" || shape.kind === "collection") && hasInnerName(compiler, annotation.core);
    const isComputed = nameType && !nameType.isStringLiteral();
    const fault = unresolved ?? (isComputed ? computedName(compiler, at) : isLost ? lostName(compiler, at) : undefined);
    // A default value takes `undefined`, and without strictNullChecks the checker drops what the syntax says.
    const orUndefined = role === "rest" ? declared.orUndefined : takesUndefined;
    const isAsDeclared = orUndefined === declared.orUndefined && takesNull === declared.orNull;
    return {
      name,
      type: isAsDeclared ? declared : Object.assign({}, declared, { orUndefined, orNull: takesNull }),
      place: compiler.placeOf(at),
      named: nameType?.isStringLiteral() ? nameType.value : undefined,
      absent: takesUndefined ? "undefined" : takesNull ? "null" : undefined,
      omittable,
      hasDefault: slot.initializer !== undefined,
      hasBlankDefault: slot.initializer?.getText() === "{}",
      written: written && this.wording(written.node, core.type, declared.label),
      alias: aliasOf(compiler, written?.node),
      maker: shape === outer ? maker : undefined,
      viewOf: viewedBy(this, core),
      parts: core.type.isIntersection() ? core.type.types.map((part) => types.ref(part)) : undefined,
      anyArguments: declared.typeArguments.length > 0 && isBare(compiler, annotation.core, written),
      token: slot.token,
      shape,
      fault,
      isUntyped: unresolved?.isUntyped,
      role,
    };
  }

  /** The text of the node, if it says the type outright and in other words than its label. */
  private wording(written: TS.TypeNode, type: TS.Type, label: string): string | undefined {
    const { compiler } = this.project;
    const node = withoutNullish(compiler, written);
    const words = node.getText();
    // A comment would swallow the rest of the line, and `Named` is no part of the type.
    if (words === label || /\/[/*]|\n|\bNamed</.test(words)) return undefined;
    const meant = splitNullish(compiler, compiler.checker.getTypeFromTypeNode(node)).core;
    return meant === type ? words : undefined;
  }

  ofNode(name: string, node: TS.TypeNode): Need {
    const type = this.project.compiler.checker.getTypeFromTypeNode(node);
    return this.of({ name, type, at: node, written: { node } });
  }

  /** The needs of a signature's parameters. `owner` stands in for those that have no declaration. */
  ofSignature(
    signature: TS.Signature,
    owner: TS.Node,
    substitution: Substitution | undefined,
    args: WrittenArguments | undefined,
  ): Need[] {
    const { compiler } = this.project;
    const { ts, checker } = compiler;
    return signature.parameters.flatMap((symbol): Need[] => {
      const parameter = parameterOf(compiler, symbol);
      const { name, declaration, omittable, isRest, isDestructured } = parameter;
      const type = compiler.instantiate(checker.getTypeOfSymbol(symbol), substitution);
      const at = declaration?.name ?? owner;
      const written = declaration?.type && { node: declaration.type, args };
      if (isRest && checker.isTupleType(type)) return this.ofTuple({ name, type, at, written });
      const need = this.of({
        name,
        type,
        at,
        omittable,
        initializer: declaration?.initializer,
        pattern: patternIn(compiler, declaration),
        token: declaration && tokenOf(compiler, declaration),
        substitution,
        written,
        optional: omittable || declaration?.initializer !== undefined,
        role: isRest ? "rest" : undefined,
      });
      const isUntyped =
        declaration && !declaration.type && !declaration.initializer && !isRest && !ts.getJSDocType(declaration);
      const isGuessed = isDestructured || type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Never);
      return [isUntyped && isGuessed ? { ...need, fault: untyped(need, parameter) } : need];
    });
  }

  /** `...args: ConstructorParameters<typeof Base>` is those parameters. */
  private ofTuple(slot: Slot): Need[] {
    const { compiler } = this.project;
    const { ts } = compiler;
    const tuple = annotationOf(compiler, slot.written).core;
    const { elementFlags, labeledElementDeclarations } = (slot.type as TS.TupleTypeReference).target;
    return (asReference(compiler, slot.type)?.args ?? []).flatMap((type, index) => {
      const flags = elementFlags[index] ?? ts.ElementFlags.Required;
      if (flags & ts.ElementFlags.Variable) return [];
      const label = labeledElementDeclarations?.[index];
      const node = label
        ? label.type
        : tuple && ts.isTupleTypeNode(tuple.node)
          ? tuple.node.elements[index]
          : undefined;
      const name = label && ts.isIdentifier(label.name) ? label.name.text : `${slot.name}_${index}`;
      const optional = (flags & ts.ElementFlags.Optional) !== 0;
      return [
        this.of({
          name,
          type,
          at: slot.at,
          written: node && { node, args: tuple?.args },
          optional,
          omittable: optional,
        }),
      ];
    });
  }

  /** The need of a root, a member of a deps object or an `@inject` property. `around` is the slot that it is part of. */
  ofMember(member: TS.Symbol, around: Around, isOwnPlace: boolean): Need {
    const { compiler } = this.project;
    const { ts, checker } = compiler;
    const declaration = member.declarations?.find(ts.isSetAccessor) ?? member.declarations?.[0];
    const typed = declaration && ts.isSetAccessor(declaration) ? declaration.parameters[0] : declaration;
    const node =
      typed && (ts.isPropertySignature(typed) || ts.isPropertyDeclaration(typed) || ts.isParameter(typed))
        ? typed.type
        : undefined;
    const hasDefault =
      around.role === "property" && !!declaration && ts.isPropertyDeclaration(declaration) && !!declaration.initializer;
    const optional = (member.flags & ts.SymbolFlags.Optional) !== 0;
    const need = this.of({
      name: member.name,
      type: checker.getTypeOfSymbol(member),
      at: (isOwnPlace && declaration && ts.getNameOfDeclaration(declaration)) || around.at,
      written: node && { node, args: around.args ?? argumentsOf(compiler, around.written) },
      optional,
      omittable: optional,
      role: around.role === "property" ? "property" : undefined,
      substitution: around.substitution,
      depth: (around.depth ?? 0) + 1,
    });
    if (typed && ts.isPropertyDeclaration(typed) && !typed.type && !typed.initializer) {
      return {
        ...need,
        fault: {
          code: "DI005",
          place: need.place,
          message: text`the property ${need.name} has no type`,
          fix: text`write its type`,
        },
      };
    }
    const isExact = optional && compiler.program.getCompilerOptions().exactOptionalPropertyTypes;
    const refusesUndefined = isExact && !admitsUndefined(compiler, checker.getTypeOfSymbol(member));
    return { ...need, refusesUndefined, ...(hasDefault && { absent: "undefined", hasDefault }) };
  }
}

/** The `undefined` that a `?` brings is another type than the one that is written. */
function admitsUndefined({ ts, checker }: Compiler, type: TS.Type): boolean {
  const members = alternativesOf(type);
  return members.some(
    (each) => each === checker.getUndefinedType() || each.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown),
  );
}

/** Whether a generic type is named with no type arguments, so that all of them are its defaults. */
function isBare(compiler: Compiler, core: Written | undefined, written: Written | undefined): boolean {
  const { ts } = compiler;
  return [core, written].some((each) => {
    const node = each && withoutNullish(compiler, each.node);
    if (!node || !ts.isTypeReferenceNode(node) || node.typeArguments) return false;
    const declarations = compiler.symbolAt(node.typeName)?.declarations;
    return declarations?.some((declaration) => (declaration as TS.InterfaceDeclaration).typeParameters);
  });
}

function computedName(compiler: Compiler, at: TS.Node): Diagnostic {
  return {
    code: "DI007",
    place: compiler.placeOf(at),
    message: text`the name in Named<T, name> is not one string literal`,
    fix: text`write it out, as in Named<Db, "replica">`,
  };
}

function lostName(compiler: Compiler, at: TS.Node): Diagnostic {
  return {
    code: "DI007",
    place: compiler.placeOf(at),
    message: text`Named<T, name> would have no effect inside this type`,
    fix: text`put Named around the whole type, or bind the need that it is meant for with .with({ … })`,
  };
}

function untyped({ place }: Need, { name, isDestructured }: Parameter): Diagnostic {
  const subject = isDestructured ? "this destructured parameter" : `the parameter ${name}`;
  return {
    code: "DI005",
    place,
    message: text`${subject} has no type`,
    fix: text`write its type, which is what di-gen finds its provider by`,
  };
}
