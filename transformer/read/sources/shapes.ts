// Recognises the shapes of a parameter: thunks, factories, promises, deps objects and the like.
import type * as TS from "typescript";
import type { Argument, Need, Shape } from "../../graph/data/needs.js";
import {
  argumentsOfGlobal,
  asAlias,
  asReference,
  objectFlagsOf,
  soleSignature,
  splitNullish,
} from "../types/anatomy.js";
import { membersInOrder } from "../types/member-order.js";
import { argumentsOf, firstArgumentOf, instantiatedType, isInference, type Written } from "./annotations.js";
import { collectionShape } from "./collections.js";
import { parameterOf } from "../types/parameters.js";
import type { NeedReader, Slot } from "./slot.js";

type Recogniser = (reader: NeedReader, slot: Slot) => Shape | undefined;

/** A type may contain itself. Nobody nests real shapes this deep. */
const deepest = 5;

const plain: Shape = { kind: "plain" };

const recognisers: readonly Recogniser[] = [member, collectionShape, promise, pick, signal, callable, deps];

export function shapeOf(reader: NeedReader, slot: Slot): Shape {
  if ((slot.depth ?? 0) < deepest) {
    for (const recognise of recognisers) {
      const shape = recognise(reader, slot);
      if (shape) return shape;
    }
  }
  return plain;
}

function partOf(
  reader: NeedReader,
  { name, at, substitution, depth = 0 }: Slot,
  type: TS.Type,
  written?: Written,
): Need {
  const need = reader.of({ name, type, at, written, substitution, depth: depth + 1 });
  // `() => Promise<{ count: number }>` is a query that returns data, not a thunk of a deps object.
  return need.shape.kind === "deps" ? { ...need, shape: plain } : need;
}

function member(reader: NeedReader, slot: Slot): Shape | undefined {
  const { compiler } = reader.project;
  const { node, args } = slot.written ?? {};
  if (!node || !compiler.ts.isIndexedAccessTypeNode(node)) return undefined;
  const read = (part: TS.TypeNode) =>
    compiler.instantiate(instantiatedType(compiler, { node: part, args }), slot.substitution);
  const [whole, key] = [read(node.objectType), read(node.indexType)];
  if (!key.isStringLiteral() || whole.flags & compiler.ts.TypeFlags.TypeParameter) return undefined;
  if (isInference(compiler, node, args, key.value)) return undefined;
  const otherwise = shapeOf(reader, { ...slot, written: undefined });
  return memberShape(reader, partOf(reader, slot, whole, { node: node.objectType, args }), key.value, otherwise);
}

function memberShape({ project }: NeedReader, whole: Need, key: string, otherwise: Shape): Shape | undefined {
  const { compiler, types } = project;
  const holder = types.typeOf(whole.type);
  const property = holder.getProperty(key);
  if (property) {
    const type = types.ref(compiler.checker.getTypeOfSymbol(property));
    const isMethod = (property.flags & compiler.ts.SymbolFlags.Method) !== 0;
    return compiler.isPublic(property) ? { kind: "member", whole, type, key, isMethod, otherwise } : undefined;
  }
  const indexed = holder.getStringIndexType();
  if (!indexed) return undefined;
  const declared = types.ref(indexed);
  const orUndefined = declared.orUndefined || compiler.program.getCompilerOptions().noUncheckedIndexedAccess === true;
  return {
    kind: "member",
    whole,
    type: { ...declared, orUndefined },
    key,
    isMethod: false,
    isIndexed: true,
    otherwise,
  };
}

function promise(reader: NeedReader, slot: Slot): Shape | undefined {
  const { compiler } = reader.project;
  const [given] = argumentsOfGlobal(compiler, slot.type, "Promise", "PromiseLike") ?? [];
  return given && { kind: "promise", target: partOf(reader, slot, given, firstArgumentOf(compiler, slot.written)) };
}

function pick(reader: NeedReader, slot: Slot): Shape | undefined {
  const { ts } = reader.project.compiler;
  const [whole] = argumentsOfGlobal(reader.project.compiler, slot.type, "Pick") ?? [];
  if (!whole) return undefined;
  const properties = membersInOrder(reader.project.compiler, slot.type, slot.at);
  const hasMethods = properties.some(({ name }) => (whole.getProperty(name)?.flags ?? 0) & ts.SymbolFlags.Method);
  const members = hasMethods
    ? undefined
    : properties.map((property) => asDestructured(reader.ofMember(property, slot, false), slot));
  return {
    kind: "pick",
    whole: partOf(reader, slot, whole, firstArgumentOf(reader.project.compiler, slot.written)),
    members,
  };
}

function signal({ project: { compiler } }: NeedReader, { type }: Slot): Shape | undefined {
  return compiler.isGlobal(type.getSymbol(), "AbortSignal") ? { kind: "signal" } : undefined;
}

function callable(reader: NeedReader, slot: Slot): Shape | undefined {
  const { compiler, types } = reader.project;
  // An interface is a function only by its own say-so; asking every class for its signatures would resolve its members.
  const declarations = asReference(compiler, slot.type)?.symbol?.declarations;
  if (
    declarations &&
    !declarations.some(
      (each) => compiler.ts.isInterfaceDeclaration(each) && each.members.some(compiler.ts.isCallSignatureDeclaration),
    )
  )
    return undefined;
  const signature = soleSignature(slot.type);
  if (!signature || signature.typeParameters) return undefined;
  const parameters = signature.parameters.map((symbol) => ({
    ...parameterOf(compiler, symbol),
    type: compiler.checker.getTypeOfSymbol(symbol),
  }));
  if (parameters.some(({ isRest }) => isRest)) return undefined;

  const node =
    signature.declaration && !compiler.ts.isJSDocSignature(signature.declaration)
      ? signature.declaration.type
      : undefined;
  const returned = node && { node, args: argumentsOf(compiler, slot.written) };
  const [promised] = argumentsOfGlobal(compiler, signature.getReturnType(), "Promise", "PromiseLike") ?? [];
  const async = promised !== undefined;
  const given = promised ?? signature.getReturnType();
  const scope = asAlias(compiler, given);
  if (scope?.args[0] && compiler.runtimeModuleOf(scope.symbol) === "owners/handles") {
    const inputs = parameters[0] ? membersOf(reader, parameters[0].type) : [];
    return {
      kind: "opener",
      async,
      closesSync: scope.symbol.name === "SyncScope",
      roots: membersOf(reader, scope.args[0]),
      inputs,
    };
  }

  const target = partOf(reader, slot, given, async ? firstArgumentOf(compiler, returned) : returned);
  const isBare = target.type.nameOnly && !target.fault && target.named === undefined && target.shape.kind === "plain";
  // A thunk of a primitive goes by its name. One that may give nothing, as `() => void` does, is a callback.
  if (isBare && (parameters.length > 0 || target.absent !== undefined || ["any", "unknown"].includes(target.type.key)))
    return undefined;
  if (parameters.length === 0) return { kind: "thunk", async, target };
  return {
    kind: "factory",
    async,
    target,
    args: parameters.map(({ name, type }) => ({
      name,
      type: types.ref(type),
      members: parameters.length === 1 ? argumentsInside(reader, type) : undefined,
    })),
  };
}

/** The members of an object that may be no more than a bundle of arguments. */
function argumentsInside(reader: NeedReader, type: TS.Type): Argument[] | undefined {
  const { compiler } = reader.project;
  const isObject = type.flags & compiler.ts.TypeFlags.Object || type.isIntersection();
  const isBundle =
    isObject &&
    canBeLiteral(reader, type) &&
    !type.getProperties().some(({ flags }) => flags & compiler.ts.SymbolFlags.Method);
  return isBundle && type.getProperties().length > 0 ? membersOf(reader, type) : undefined;
}

function membersOf({ project: { compiler, types } }: NeedReader, type: TS.Type): Argument[] {
  return membersInOrder(compiler, type).map((each) => ({
    name: each.name,
    type: types.ref(compiler.checker.getTypeOfSymbol(each)),
  }));
}

function deps(reader: NeedReader, slot: Slot): Shape | undefined {
  const { compiler } = reader.project;
  const { type } = slot;
  const isDestructured = slot.pattern !== undefined;
  if (!isDestructured && asReference(compiler, type)) return undefined;
  const parts = type.isIntersection() ? type.types : [type];
  const wholeOf = (part: TS.Type) => argumentsOfGlobal(compiler, part, "Pick")?.[0];
  const isInline = !type.aliasSymbol && parts.every((part) => isInlineObject(reader, part) || wholeOf(part));
  const isReadonlyInline = argumentsOfGlobal(compiler, type, "Readonly")?.some((inner) =>
    isInlineObject(reader, inner),
  );
  if (!isInline && !isReadonlyInline && !(isDestructured && canBeLiteral(reader, type))) return undefined;
  const properties = membersInOrder(compiler, type, slot.at);
  if (properties.length === 0) return undefined;
  const members = properties.map((property): Need => {
    const picked = parts.find((part) => wholeOf(part) && part.getProperty(property.name));
    const whole = picked && wholeOf(picked);
    const need = asDestructured(reader.ofMember(property, slot, isInline && !whole), slot);
    if (!whole) return need;
    return {
      ...need,
      shape: memberShape(reader, partOf(reader, slot, whole), property.name, need.shape) ?? need.shape,
    };
  });
  return { kind: "deps", members };
}

function asDestructured(member: Need, { pattern }: Slot): Need {
  if (!pattern) return member;
  const taken = pattern.members.get(member.name);
  return { ...member, hasDefault: taken?.hasDefault, isSpare: !taken && !pattern.takesRest };
}

/** For `Readonly<X>`, `Required<X>` and `Partial<X>`: the need for `X`. */
export function viewedBy(reader: NeedReader, slot: Slot): Need | undefined {
  const { compiler } = reader.project;
  if (!slot.type.aliasSymbol || (slot.depth ?? 0) >= deepest) return undefined;
  const [whole] = argumentsOfGlobal(compiler, slot.type, "Readonly", "Required", "Partial") ?? [];
  return whole && partOf(reader, slot, whole, firstArgumentOf(compiler, slot.written));
}

function isInlineObject({ project: { compiler } }: NeedReader, type: TS.Type): boolean {
  const { ts } = compiler;
  const isLiteral =
    objectFlagsOf(compiler, type) & ts.ObjectFlags.Anonymous &&
    (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.TypeLiteral;
  return (
    !!isLiteral && !type.aliasSymbol && type.getCallSignatures().length + type.getConstructSignatures().length === 0
  );
}

/** A class that is destructured is still meant as that class. */
function canBeLiteral({ project: { compiler } }: NeedReader, type: TS.Type): boolean {
  const isClass = asReference(compiler, splitNullish(compiler, type).core)?.declared.isClass();
  return !isClass && !type.isUnion() && !type.getProperties().some(({ name }) => name.startsWith("__@"));
}
