// `options<T>("section")`: describes `T` to the binder in "di-gen/config/binder".
import type * as TS from "typescript";
import { normalizeKey } from "../../../runtime/kit/config/keys.js";
import { compareText, type Diagnostic, offer, text } from "../../diagnostics/diagnostic.js";
import { type Code, code, faultsIn, joinCode, quote } from "../../graph/data/code.js";
import type { Need } from "../../graph/data/needs.js";
import type { Source } from "../../graph/data/sources.js";
import type { Reader } from "../reader.js";
import { annotationOf } from "../sources/annotations.js";
import { takesNoArguments } from "../sources/release.js";
import { alternativesOf, asReference, splitNullish } from "../types/anatomy.js";
import { labelOf } from "../types/labels.js";
import { unresolvedFault } from "../types/unresolved.js";
import { unwritable } from "../writing/importer.js";
import { type Call, stringArgumentOf, typeArgumentOf, Unreadable } from "../calls.js";
import { bareSource, writtenType } from "./existing.js";

/** The way from the options type to a member. */
interface Trail {
  readonly path: string;
  readonly at: TS.Node;
  readonly around: readonly TS.Type[];
}

const example = 'options<DatabaseOptions>("database")';
const deepest = 32;

export function optionsSource(reader: Reader, call: Call): Source {
  const { compiler, types } = reader.project;
  const written = typeArgumentOf(compiler, call, example);
  const type = writtenType(reader, written);
  const section = stringArgumentOf(compiler, call, example);
  const shape = shapeOf(reader, types.typeOf(type), { path: type.label, at: written, around: [] });
  return {
    ...bareSource(reader, call, `options<${type.label}>(${quote(section)})`, type, { kind: "options", section, shape }),
    needs: [configurationNeed(reader, call)],
    faults: faultsIn(shape),
  };
}

function configurationNeed(reader: Reader, { node, at }: Call): Need {
  const { compiler } = reader.project;
  const { ts, program, checker } = compiler;
  // The copy of the runtime that the marker came from: a program may hold both the ESM and the CommonJS one.
  const markers = compiler.symbolAt(at)?.declarations?.[0]?.getSourceFile().fileName ?? "";
  const file = program.getSourceFile(markers.replace(/markers\.d\.ts$/, "kit/config/configuration.d.ts"));
  const module = file && checker.getSymbolAtLocation(file);
  const symbol = module && checker.tryGetMemberInModuleExports("Configuration", module);
  if (symbol)
    return reader.needs.of({ name: "configuration", type: checker.getDeclaredTypeOfSymbol(symbol), at: node });
  // At the whole statement, so that its sections share one error.
  const place = compiler.placeOf(ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) ?? node);
  const fix = text`import { configuration, fromEnv } from "di-gen/config", and add singleton(() => configuration(fromEnv()))`;
  const named = (shown: string) => ({ kind: "export", from: "di-gen/config", shown }) as const;
  const entry = ["singleton(() => ", named("configuration"), "(", named("fromEnv"), "()))"];
  throw new Unreadable({
    code: "DI001",
    place,
    message: text`nothing provides Configuration, which options() is bound from`,
    fix: text`${offer(fix, { kind: "add entry", at: place, code: entry })}${fix}`,
  });
}

function shapeOf(reader: Reader, type: TS.Type, trail: Trail): Code {
  const { compiler, types } = reader.project;
  const { ts, checker } = compiler;
  const { TypeFlags } = ts;
  if (types.isUnresolved(type)) return unwritable(unresolvedFault(compiler, trail.at.parent, trail.path));
  if (type.flags & TypeFlags.String) return ['"string"'];
  if (type.flags & TypeFlags.Number) return ['"number"'];
  if (type.flags & TypeFlags.Boolean) return ['"boolean"'];

  const members = alternativesOf(type);
  const literals = members.flatMap((member) => literalOf(reader, member) ?? []);
  if (literals.length === members.length) {
    const isEnum = members.every((member) => member.flags & TypeFlags.EnumLiteral);
    const items = isEnum
      ? members.map((member, index) => `[${quote(enumMemberName(reader, member))}, ${literals[index]}]`)
      : literals;
    return [`{ ${isEnum ? "enum" : "oneOf"}: [${items.sort(compareText).join(", ")}] }`];
  }

  if (trail.around.includes(type) || trail.around.length > deepest)
    return refusal(reader, type, trail, "it contains itself");
  const inside = { ...trail, around: [...trail.around, type] };
  const element = checker.isArrayType(type) ? asReference(compiler, type)?.args[0] : undefined;
  if (element) return code`{ array: ${shapeOf(reader, element, { ...inside, path: `${trail.path}[]` })} }`;
  const isRecord = (part: TS.Type) =>
    part.flags & TypeFlags.Object &&
    !checker.isTupleType(part) &&
    checker.getIndexInfosOfType(part).length + part.getCallSignatures().length === 0;
  const isBuiltIn = compiler.isGlobal(type.getSymbol(), type.getSymbol()?.name ?? "") && type.symbol.valueDeclaration;
  return !isBuiltIn && (type.isIntersection() ? type.types : [type]).every(isRecord)
    ? objectShape(reader, type, inside)
    : refusal(reader, type, trail);
}

function literalOf({ project: { compiler } }: Reader, type: TS.Type): string | undefined {
  if (type.isStringLiteral()) return quote(type.value);
  if (type.isNumberLiteral()) return String(type.value);
  return type.flags & compiler.ts.TypeFlags.BooleanLiteral ? compiler.checker.typeToString(type) : undefined;
}

/** The type of an enum with one member is that member's. */
function enumMemberName({ project: { compiler } }: Reader, { symbol }: TS.Type): string {
  return symbol.flags & compiler.ts.SymbolFlags.EnumMember
    ? symbol.name
    : ([...(symbol.exports?.values() ?? [])][0]?.name ?? symbol.name);
}

function objectShape(reader: Reader, type: TS.Type, trail: Trail): Code {
  const { compiler } = reader.project;
  const { ts, checker } = compiler;
  const classSymbol = asReference(compiler, type)?.declared.isClass() ? type.symbol : undefined;
  if (classSymbol) {
    const constructors = checker.getTypeOfSymbol(classSymbol).getConstructSignatures();
    const isOpen = (each: TS.Signature) => takesNoArguments(compiler, each) && !compiler.isNonPublic(each.declaration);
    if (!constructors.some(isOpen) || compiler.hasModifier(classSymbol.valueDeclaration, ts.ModifierFlags.Abstract)) {
      return refusal(reader, type, trail, "it cannot be constructed without arguments");
    }
  }
  // A class brings its own methods, getters and private members.
  const isData = (member: TS.Symbol) =>
    member.flags & (ts.SymbolFlags.Property | ts.SymbolFlags.SetAccessor) && compiler.isPublic(member);
  const hasSymbolKey = ({ name }: TS.Symbol) => name.startsWith("__@");
  const all = type.getProperties();
  if (!classSymbol && all.some((member) => hasSymbolKey(member) && !(member.flags & ts.SymbolFlags.Optional)))
    return refusal(reader, type, trail, "one of its keys is a symbol");
  const bound = all.filter((member) => !hasSymbolKey(member) && (!classSymbol || isData(member)));
  const members = [
    ...bound.map((member) => memberShape(reader, member, trail, classSymbol !== undefined)),
    ...twinKeys(reader, bound, trail),
  ];
  const create = classSymbol ? code`, create: () => new ${reader.importer.refer(classSymbol, false, trail.at)}()` : "";
  return code`{ members: [${joinCode(members, ", ")}]${create} }`;
}

/** Keys match across case and separators, so no source could tell such members apart. */
function twinKeys({ project: { compiler } }: Reader, members: readonly TS.Symbol[], { path, at }: Trail): Code[] {
  return members.flatMap(({ name, valueDeclaration }) => {
    const twin = members.find((other) => normalizeKey(other.name) === normalizeKey(name));
    if (!twin || twin.name === name) return [];
    const place = valueDeclaration ? compiler.placeOfDeclaration(valueDeclaration) : compiler.placeOf(at);
    const message = text`${path}.${name} and ${path}.${twin.name} would be bound from the same key`;
    return [unwritable({ code: "DI006", place, message, fix: text`rename one of them` })];
  });
}

function memberShape(reader: Reader, member: TS.Symbol, trail: Trail, inClass: boolean): Code {
  const { compiler } = reader.project;
  const { ts, checker } = compiler;
  const declaration = member.valueDeclaration;
  const field =
    declaration &&
    (ts.isPropertyDeclaration(declaration) || ts.isPropertySignature(declaration) || ts.isParameter(declaration))
      ? declaration
      : undefined;
  const annotation = annotationOf(compiler, field?.type && { node: field.type });
  const { core, orNull, orUndefined } = splitNullish(compiler, checker.getTypeOfSymbol(member));
  const hasDefault = inClass && field && "initializer" in field && field.initializer;
  const isOptional = orUndefined || annotation.orUndefined || member.flags & ts.SymbolFlags.Optional || hasDefault;
  const at =
    (declaration && compiler.isProjectFile(declaration.getSourceFile()) && ts.getNameOfDeclaration(declaration)) ||
    trail.at;
  // `readonly port = 3000` has the type 3000, but is meant as a number with a default.
  const type = hasDefault && !field.type ? checker.getBaseTypeOfLiteralType(core) : core;
  const shape = shapeOf(reader, type, { ...trail, at, path: `${trail.path}.${member.name}` });
  return code`{ name: ${quote(member.name)}, shape: ${shape}${isOptional ? ", optional: true" : ""}${orNull || annotation.orNull ? ", nullable: true" : ""} }`;
}

function refusal({ project: { compiler } }: Reader, type: TS.Type, { path, at }: Trail, reason?: string): Code {
  const diagnostic: Diagnostic = {
    code: "DI006",
    place: compiler.placeOf(at),
    message: text`${path} cannot be bound from configuration: ${reason ?? `its type is ${labelOf(compiler, type)}`}`,
    fix: text`use strings, numbers, booleans, literal unions, enums, arrays and objects of those, and convert in a provider`,
  };
  return unwritable(diagnostic);
}
