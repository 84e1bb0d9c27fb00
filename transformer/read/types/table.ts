// The identity of types: a declaration and its type arguments, never a name or a shape.
import type * as TS from "typescript";
import { limits } from "../../diagnostics/registry.js";
import { anyKey, typeParameterFamily, type TypeRef } from "../../graph/data/types.js";
import type { Compiler } from "../compiler.js";
import { parameterOf } from "./parameters.js";
import {
  alternativesOf,
  type Applied,
  asAlias,
  asIdentified,
  isErrorType,
  readonlyOf,
  soleSignature,
  splitNullish,
} from "./anatomy.js";
import { nameAndFormOf } from "./forms.js";
import { asGlobal } from "./globals.js";
import { labelOf } from "./labels.js";

type Identity = Pick<
  TypeRef,
  "key" | "family" | "typeArguments" | "nameOnly" | "depth" | "file" | "declaredIn" | "isSignature"
> & {
  readonly unresolved: boolean;
};

export class TypeTable {
  private readonly types: TS.Type[] = [];
  private readonly refs = new Map<TS.Type, TypeRef>();
  private readonly identities = new Map<TS.Type, Identity>();
  private readonly ids = new Map<object | string, string>();
  private nesting = 0;

  constructor(private readonly compiler: Compiler) {}

  ref(type: TS.Type): TypeRef {
    let ref = this.refs.get(type);
    if (!ref) {
      const { core, orNull, orUndefined } = splitNullish(this.compiler, type);
      // `type Mode = "a" | "b" | undefined` keeps its alias, which its core has lost.
      const isAliasOfUnion =
        type.aliasSymbol && core.isUnion() && !core.aliasSymbol && !(core.flags & this.compiler.ts.TypeFlags.Boolean);
      const named = isAliasOfUnion ? type : core;
      const { key, family, typeArguments, nameOnly, depth, file, declaredIn, isSignature } = this.identify(named);
      const shown = core.flags & this.compiler.ts.TypeFlags.Never ? type : named;
      const label = labelOf(this.compiler, shown);
      const { name, form } = nameAndFormOf(this.compiler, shown);
      const handle = this.types.push(core) - 1;
      const orVoid = orUndefined && alternativesOf(type).some(({ flags }) => flags & this.compiler.ts.TypeFlags.Void);
      const whole = readonlyOf(this.compiler, core);
      ref = {
        key,
        family,
        typeArguments,
        nameOnly,
        depth,
        file,
        declaredIn,
        isSignature,
        label,
        name,
        form,
        orNull,
        orUndefined,
        orVoid,
        readonlyOf: whole && this.ref(whole),
        handle,
      };
      this.refs.set(type, ref);
    }
    return ref;
  }

  /** For a value: it serves its literal's base type, and is assignable wherever the literal is. */
  refOfLiteral(type: TS.Type): TypeRef {
    const { handle } = this.ref(type);
    return { ...this.ref(this.compiler.checker.getBaseTypeOfLiteralType(type)), handle };
  }

  /** Without `null` and `undefined`. */
  typeOf({ handle }: Pick<TypeRef, "handle">): TS.Type {
    return this.types[handle] ?? this.compiler.checker.getNeverType();
  }

  isUnresolved(type: TS.Type): boolean {
    return this.identify(type).unresolved;
  }

  private idOf(thing: object | string): string {
    let id = this.ids.get(thing);
    if (id === undefined) this.ids.set(thing, (id = `#${this.ids.size}`));
    return id;
  }

  private identify(type: TS.Type): Identity {
    let identity = this.identities.get(type);
    if (identity) return identity;
    const alone = this.leaf(this.idOf(type), false);
    if (this.nesting > 2 * limits.genericDepth) return { ...alone, depth: this.nesting };
    // A type among its own arguments is identified by itself there.
    this.identities.set(type, alone);
    this.nesting++;
    identity = this.compute(type) ?? alone;
    this.nesting--;
    this.identities.set(type, identity);
    return identity;
  }

  private compute(type: TS.Type): Identity | undefined {
    const { compiler } = this;
    const { TypeFlags } = compiler.ts;
    if (type.flags & TypeFlags.Any) return { ...this.leaf(anyKey, true), unresolved: isErrorType(compiler, type) };
    if (type.flags & TypeFlags.Unknown) return this.leaf("unknown", true);
    if (type.flags & TypeFlags.TypeParameter)
      return { ...this.leaf(this.idOf(type), false), family: typeParameterFamily };
    if (type.flags & TypeFlags.EnumLike)
      return this.applied({ declared: type.symbol, symbol: type.symbol, parameters: [], args: [] });
    if (type.flags & TypeFlags.Boolean) return this.leaf("boolean", true);
    if (!(type.flags & (TypeFlags.Object | TypeFlags.UnionOrIntersection))) {
      return this.leaf(
        this.idOf(`primitive ${type.flags & TypeFlags.UniqueESSymbol ? this.idOf(type) : this.literal(type)}`),
        true,
      );
    }
    const applied = type.flags & TypeFlags.Object ? asIdentified(compiler, type) : asAlias(compiler, type);
    if (applied) return this.applied(asGlobal(compiler, applied));
    if (!type.isUnionOrIntersection()) return this.signature(type);
    const members = type.types.map((member) => this.identify(member));
    const key = this.idOf(
      members
        .map((member) => member.key)
        .sort()
        .join(type.isUnion() ? "|" : "&"),
    );
    return {
      ...this.leaf(
        key,
        members.every((member) => member.nameOnly),
      ),
      ...inherited(members, 0),
    };
  }

  /** A function type with no name is its parameters' types and its result. */
  private signature(type: TS.Type): Identity | undefined {
    const { compiler } = this;
    const { ts, checker } = compiler;
    const signature = soleSignature(type);
    const returned = signature?.declaration?.type;
    // The key would not show these, and a function without them is another type.
    if (!signature || signature.typeParameters || signature.thisParameter) return undefined;
    if (returned && ts.isTypePredicateNode(returned)) return undefined;
    const parameters = signature.parameters.map((symbol) => {
      const { isRest, omittable } = parameterOf(compiler, symbol);
      return `${isRest ? "..." : omittable ? "?" : ""}${this.identify(checker.getTypeOfSymbol(symbol)).key}`;
    });
    const key = this.idOf(`(${parameters.join()}) => ${this.identify(signature.getReturnType()).key}`);
    return { ...this.leaf(key, false), isSignature: true };
  }

  private literal(type: TS.Type): string {
    return type.isLiteral() ? JSON.stringify(type.value) + typeof type.value : this.compiler.checker.typeToString(type);
  }

  private applied({ declared, symbol, args }: Applied): Identity {
    const family = this.idOf(declared);
    const source = symbol?.declarations?.[0]?.getSourceFile();
    const file = source && this.compiler.pathOf(source);
    const isBuiltIn = !source || /\/lib\.[\w.]+\.d\.ts$/.test(source.fileName);
    const parts = args.map((arg) => this.identify(arg));
    const typeArguments = parts.map((part) => part.key);
    const { depth, unresolved } = inherited(parts, 1);
    return {
      // Keys are interned, or that of `Pair<T, T>` would double with each level.
      key: parts.length > 0 ? this.idOf(`${family}<${typeArguments.join()}>`) : family,
      family,
      typeArguments,
      nameOnly: false,
      depth,
      file: parts.findLast((part) => part.file)?.file ?? file,
      declaredIn: isBuiltIn ? parts.findLast((part) => part.declaredIn)?.declaredIn : file,
      unresolved: unresolved || (source !== undefined && this.compiler.isGenerated(source)),
    };
  }

  private leaf(key: string, nameOnly: boolean): Identity {
    return { key, family: key, typeArguments: [], nameOnly, depth: 0, file: undefined, unresolved: false };
  }
}

function inherited(parts: readonly Identity[], level: number): Pick<Identity, "depth" | "unresolved"> {
  return {
    depth: parts.reduce((depth, part) => Math.max(depth, part.depth + level), 0),
    unresolved: parts.some((part) => part.unresolved),
  };
}
