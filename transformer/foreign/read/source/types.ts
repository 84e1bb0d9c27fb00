// The compiler's types as plain data, each with a way for the spec to write it.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { type Code, code, plainText } from "../code.js";
import type { OldType } from "../old-graph.js";
import type { Value } from "./bindings.js";
import { type Codebase } from "./codebase.js";
import type { References } from "./references.js";

/** A type that takes more parts than this to write out is better derived, or left to inference. */
const mostParts = 150;

export class Types {
  private readonly ids = new Map<TS.Type, number>();
  private readonly all: TS.Type[] = [];
  private readonly checker: TS.TypeChecker;

  constructor(
    private readonly codebase: Codebase,
    private readonly references: References,
  ) {
    this.checker = codebase.checker;
  }

  /** `written` is the app's own way to write it, and `otherwise` the last resort. */
  of(whole: TS.Type, written?: TS.TypeNode, otherwise?: Code): OldType {
    const { checker } = this;
    const type = whole.flags & ts.TypeFlags.Unknown ? whole : checker.getNonNullableType(whole);
    const core = type.flags & ts.TypeFlags.Never ? whole : type;
    const [element] = checker.isArrayType(core) ? checker.getTypeArguments(core as TS.TypeReference) : [];
    const writtenElement = written && ts.isArrayTypeNode(written) ? written.elementType : undefined;
    const spelled = (written && this.references.ofTypeNode(withoutNullish(written))) ?? this.spell(core) ?? otherwise;
    const isClass = (core as TS.TypeReference).target?.isClass();
    const parts = core.isIntersection() ? core.types : [core];
    const isAnonymous = !core.aliasSymbol && parts.some(({ symbol }) => symbol?.name.startsWith("__"));
    // Each place that writes an object's type out has a type of its own.
    const hasObject = !isClass && plainText(spelled ?? []).includes("{");
    return {
      id: this.idOf(core),
      code: spelled,
      orEmpty: (whole.isUnion() ? whole.types : [])
        .filter(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined))
        .map((part) => ` | ${checker.typeToString(part)}`)
        .join(""),
      inherits: this.codebase.project.heritage.of(core).map((base) => this.idOf(base)),
      isConcrete: core.symbol?.declarations?.some(
        (each) => ts.isClassDeclaration(each) && !(ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Abstract),
      ),
      family: isClass ? this.idOf((core as TS.TypeReference).target) : undefined,
      nameOnly: isPrimitive(element ?? core) || isAnonymous || hasObject,
      promised:
        core.symbol?.name === "Promise" ? this.of(checker.getAwaitedType(core) ?? checker.getAnyType()) : undefined,
      element:
        element && element !== core && !checker.isArrayType(element) ? this.of(element, writtenElement) : undefined,
    };
  }

  ofNode(node: TS.TypeNode): OldType {
    return this.of(this.checker.getTypeFromTypeNode(node), node);
  }

  /** A generic class gets `any` for each of its type parameters. */
  ofClass(declaration: TS.ClassDeclaration): OldType {
    const type = this.checker.getTypeAtLocation(declaration);
    const name = this.references.ofSymbol(type.symbol, true);
    const open = declaration.typeParameters ?? [];
    const given = open.length > 0 ? `<${open.map(() => "any").join(", ")}>` : "";
    return { ...this.of(type), code: name && code`${name}${given}` };
  }

  ofExpression(node: TS.Node): OldType {
    const { checker } = this;
    return this.of(checker.getWidenedType(checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(node))));
  }

  ofId(id: number): OldType {
    return this.of(this.all[id]!);
  }

  /** What a call of a generic function gave one of its type parameters. Unset if the spec cannot write that. */
  argumentFor({ node, bindings }: Value): Code | undefined {
    const { checker, codebase } = this;
    const parameter = ts.isTypeReferenceNode(node) ? codebase.declarationOf(node.typeName) : undefined;
    const owner = parameter && ts.isFunctionLike(parameter.parent) ? parameter.parent : undefined;
    const call = owner && bindings.get(owner.parameters)?.node;
    if (!call || !ts.isCallExpression(call)) return undefined;
    const index = owner.typeParameters?.findIndex((each) => each === parameter) ?? -1;
    const signature = checker.getResolvedSignature(call);
    const type = signature && checker.getTypeArgumentsForResolvedSignature(signature)?.[index];
    const written = call.typeArguments?.[index];
    const given = (written && this.references.ofTypeNode(written)) ?? (type && this.spell(type));
    return given && (/^[\w$.]+$/.test(plainText(given)) ? given : code`(${given})`);
  }

  listOf(element: OldType): OldType {
    const written = element.code && code`Array<${element.code}>`;
    return { id: -1 - element.id, code: written, orEmpty: "", inherits: [], nameOnly: element.nameOnly, element };
  }

  compilerType({ id }: OldType): TS.Type {
    return this.all[id] ?? this.checker.getAnyType();
  }

  /** Whether the type says nothing: `any`, `unknown`, or a list of them. */
  isVague(type: OldType): boolean {
    return (this.compilerType(type.element ?? type).flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
  }

  /** The type, if the spec can write it and it says something. */
  known(type: OldType | undefined): OldType | undefined {
    return type?.code && !this.isVague(type) ? type : undefined;
  }

  fits(given: OldType, wanted: OldType): boolean {
    const source = this.compilerType(given);
    const isOpen = source.isClassOrInterface() && source.typeParameters !== undefined;
    return isOpen || this.checker.isTypeAssignableTo(source, this.compilerType(wanted));
  }

  private spell(type: TS.Type): Code | undefined {
    const spelled = this.references.ofType(type);
    return spelled && spelled.length <= mostParts ? spelled : undefined;
  }

  private idOf(type: TS.Type): number {
    if (!this.ids.has(type)) this.ids.set(type, this.all.push(type) - 1);
    return this.ids.get(type)!;
  }
}

function isPrimitive(type: TS.Type): boolean {
  const { Any, Unknown, String, Number, Boolean, BigInt, ESSymbol, Undefined, Null, Void, NonPrimitive } = ts.TypeFlags;
  const nameless =
    Any | Unknown | String | Number | Boolean | BigInt | ESSymbol | Undefined | Null | Void | NonPrimitive;
  return (type.flags & nameless) !== 0;
}

export function withoutNullish(node: TS.TypeNode): TS.TypeNode {
  const parts = ts.isUnionTypeNode(node) ? node.types.filter((part) => !/^(null|undefined)$/.test(part.getText())) : [];
  return parts.length === 1 ? parts[0]! : node;
}
