// The compiler's types as plain data, each with a way for the spec to write it.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { type Code, code, joined, keyOf } from "../code.js";
import type { OldType } from "../old-graph.js";
import { type Codebase, descendants } from "./codebase.js";
import type { References } from "./references.js";

const maxDepth = 4;

export class Types {
  private readonly ids = new Map<TS.Type, number>();
  private readonly all: TS.Type[] = [];
  private readonly checker: TS.TypeChecker;

  constructor(
    codebase: Codebase,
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
    return {
      id: this.idOf(core),
      code: (written && this.copy(withoutNullish(written))) ?? this.spell(core) ?? otherwise,
      orEmpty: (whole.isUnion() ? whole.types : [])
        .filter(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined))
        .map((part) => ` | ${checker.typeToString(part)}`)
        .join(""),
      inherits: this.basesOf(core).map((base) => this.idOf(base)),
      isConcrete: core.symbol?.declarations?.some(
        (each) => ts.isClassDeclaration(each) && !(ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Abstract),
      ),
      family: (core as TS.TypeReference).target?.isClass() ? this.idOf((core as TS.TypeReference).target) : undefined,
      nameOnly: isPrimitive(element ?? core) || (!core.aliasSymbol && !!core.symbol?.name.startsWith("__")),
      promised:
        core.symbol?.name === "Promise" ? this.of(checker.getAwaitedType(core) ?? checker.getAnyType()) : undefined,
      element:
        element && element !== core && !checker.isArrayType(element) ? this.of(element, writtenElement) : undefined,
    };
  }

  ofNode(node: TS.TypeNode): OldType {
    return this.of(this.checker.getTypeFromTypeNode(node), node);
  }

  /** A generic class gets `any` for what it leaves open. */
  ofClass(declaration: TS.ClassDeclaration): OldType {
    const type = this.checker.getTypeAtLocation(declaration);
    const name = this.references.ofSymbol(type.symbol, true);
    const open = declaration.typeParameters?.filter((parameter) => !parameter.default) ?? [];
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

  private idOf(type: TS.Type): number {
    if (!this.ids.has(type)) this.ids.set(type, this.all.push(type) - 1);
    return this.ids.get(type)!;
  }

  private basesOf(type: TS.Type): TS.Type[] {
    const found = new Set([type]);
    for (const { symbol } of found) {
      for (const declaration of symbol?.declarations ?? []) {
        if (!ts.isClassLike(declaration) && !ts.isInterfaceDeclaration(declaration)) continue;
        const declared = this.checker.getDeclaredTypeOfSymbol(symbol);
        const extended = declared.isClassOrInterface() ? this.checker.getBaseTypes(declared) : [];
        const implemented =
          declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ImplementsKeyword)?.types ?? [];
        for (const base of [...extended, ...implemented.map((each) => this.checker.getTypeAtLocation(each))])
          found.add(base);
      }
    }
    return [...found].slice(1);
  }

  private copy(written: TS.TypeNode): Code | undefined {
    if (descendants(written, ts.isImportTypeNode).length > 0) return undefined;
    const { text } = written.getSourceFile();
    const pieces: Code[] = [];
    let end = written.getStart();
    for (const name of descendants(written, ts.isIdentifier).filter(startsReference)) {
      const reference = this.references.ofIdentifier(name, true);
      if (!reference) return undefined;
      pieces.push([text.slice(end, name.getStart())], reference);
      end = name.end;
    }
    return [...pieces.flat(), text.slice(end, written.end)];
  }

  private spell(type: TS.Type, depth = 0): Code | undefined {
    const { checker } = this;
    if (depth > maxDepth || type.flags & ts.TypeFlags.TypeParameter) return undefined;
    const each = (types: readonly TS.Type[], separator?: string) => {
      const parts = types.map((part) => this.spell(part, depth + 1));
      return parts.every((part) => part !== undefined) ? joined(parts, separator) : undefined;
    };
    const applied = (symbol: TS.Symbol, given: readonly TS.Type[] = []) => {
      const [name, list] = [this.references.ofSymbol(symbol, true), each(given)];
      return name && list && (given.length > 0 ? code`${name}<${list}>` : name);
    };
    const aliased = type.aliasSymbol && applied(type.aliasSymbol, type.aliasTypeArguments);
    if (aliased) return aliased;
    if (type.flags & ts.TypeFlags.EnumLike) return applied(type.symbol);
    if (type.isUnionOrIntersection() && !(type.flags & ts.TypeFlags.Boolean))
      return type.types.some((part) => !part.aliasSymbol && part.getCallSignatures().length > 0)
        ? undefined
        : each(type.types, type.isUnion() ? " | " : " & ");
    if (!(type.flags & ts.TypeFlags.Object))
      return [checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation)];

    const { symbol, objectFlags, target } = type as TS.TypeReference;
    const given = objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type as TS.TypeReference) : [];
    if (objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference))
      return symbol && applied(symbol, given.slice(0, target?.typeParameters?.length ?? 0));
    if (symbol?.flags & ts.SymbolFlags.Value && !symbol.name.startsWith("__")) {
      const name = this.references.ofSymbol(symbol, true);
      return name && code`typeof ${name}`;
    }
    const [signature, overload] = type.getCallSignatures();
    if (overload || signature?.typeParameters || type.getConstructSignatures().length > 0) return undefined;
    if (signature) return this.spellFunction(signature, depth + 1);
    if (checker.getIndexInfosOfType(type).length > 0) return undefined;
    const members = type.getProperties().map((member) => {
      const spelled = this.spell(checker.getTypeOfSymbol(member), depth + 1);
      return spelled && code`${keyOf(member.name)}${member.flags & ts.SymbolFlags.Optional ? "?" : ""}: ${spelled}`;
    });
    return members.every((member) => member !== undefined) ? code`{ ${joined(members, "; ")} }` : undefined;
  }

  private spellFunction(signature: TS.Signature, depth: number): Code | undefined {
    const parameters = signature.parameters.map((symbol) => {
      const { questionToken, initializer, dotDotDotToken } = (symbol.valueDeclaration ??
        {}) as Partial<TS.ParameterDeclaration>;
      const type = this.spell(this.checker.getTypeOfSymbol(symbol), depth);
      return (
        type && code`${dotDotDotToken ? "..." : ""}${symbol.name}${(questionToken ?? initializer) ? "?" : ""}: ${type}`
      );
    });
    const result = this.spell(signature.getReturnType(), depth);
    return result && parameters.every((each) => each !== undefined)
      ? code`(${joined(parameters)}) => ${result}`
      : undefined;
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

/** Whether an identifier refers to something in scope, rather than naming a member or declaring something. */
export function startsReference(node: TS.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  if (ts.isTypeReferenceNode(parent) && node.text === "const") return false;
  const { name, propertyName, label } = parent as Partial<Record<"name" | "propertyName" | "label", TS.Node>>;
  return name !== node && propertyName !== node && label !== node;
}
